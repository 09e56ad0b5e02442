export default { type: 'feature', order: 10, requires: ['orchestrator'] };
