export default {
  type: 'provider',
  requires: ['team', 'audit'],
  modelKeys: { webhooks: { default: true, description: 'False keeps teams from subscribing to its events.' } },
};
