export default { type: 'provider', requires: ['team', 'audit'] };
