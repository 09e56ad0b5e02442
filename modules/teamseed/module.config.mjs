export default {
  type: 'theme',
  order: 10,
  product: {
    name: 'TeamSeed',
    tagline: 'Where small teams grow their work',
    hosts: ['teamseed.localhost'],
    modules: ['tasks', 'notes'],
  },
};
