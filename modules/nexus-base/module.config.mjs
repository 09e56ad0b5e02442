export default {
  type: 'theme',
  order: 10,
  product: {
    name: 'Nexus Base',
    tagline: 'Your team and its customers, in one calm place',
    hosts: ['localhost'],
    modules: ['crm', 'console'],
    default: true,
  },
};
