export default { type: 'integration', requires: ['social', 'files'] };
