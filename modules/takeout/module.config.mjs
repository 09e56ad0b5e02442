export default { type: 'provider', requires: ['team', 'files', 'orchestrator'] };
