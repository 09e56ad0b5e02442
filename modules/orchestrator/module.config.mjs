export default { type: 'core', requires: ['team'] };
