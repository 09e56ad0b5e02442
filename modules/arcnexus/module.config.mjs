export default {
  type: 'theme',
  order: 10,
  product: {
    name: 'ArcNexus',
    tagline: 'A home of your own for short posts',
    hosts: ['arcnexus.localhost'],
    modules: ['social', 'federation'],
    home: '/home',
  },
};
