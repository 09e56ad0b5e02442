export default { type: 'core', requires: ['email'] };
