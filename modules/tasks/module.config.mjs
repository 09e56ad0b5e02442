export default { type: 'feature', requires: ['sync', 'notifications'] };
