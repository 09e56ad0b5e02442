export default { type: 'provider', requires: ['files', 'orchestrator'] };
