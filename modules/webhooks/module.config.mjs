export default {
  type: 'provider',
  requires: ['team', 'audit', 'email'],
  modelKeys: { webhooks: { default: true, description: 'False keeps teams from subscribing to its events.' } },
};
