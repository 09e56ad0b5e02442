export default { type: 'feature', requires: ['sync', 'files', 'audit', 'tasks'] };
