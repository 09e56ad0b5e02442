export default { type: 'provider', requires: ['orchestrator'] };
