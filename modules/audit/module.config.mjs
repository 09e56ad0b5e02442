export default {
  type: 'provider',
  requires: ['team'],
  modelKeys: { audit: { default: true, description: 'False keeps its changes out of the audit log.' } },
};
