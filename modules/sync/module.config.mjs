export default {
  type: 'provider',
  requires: ['team', 'live'],
  modelKeys: { sync: { default: false, description: 'Keeps its rows in the browser, where they work offline.' } },
};
