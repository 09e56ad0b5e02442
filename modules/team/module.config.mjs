export default { type: 'core', requires: ['user'] };
