export default { type: 'core', order: 20, requires: ['orchestrator'] };
