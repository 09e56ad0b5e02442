export default { type: 'feature', requires: ['sync', 'files', 'notifications'] };
