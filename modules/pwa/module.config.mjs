export default { type: 'provider', requires: ['sync'] };
