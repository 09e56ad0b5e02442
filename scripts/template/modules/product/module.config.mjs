/** @type {import('@/lib/modules/module-config').ModuleConfig} */
export default {
  type: 'theme',
  // Of several default products the last to load is it, so with this order Nexus Base is while the project has it.
  order: 5,
  product: {
    name: '__TITLE__',
    tagline: 'Welcome',
    // `*` is every module that no product names.
    modules: ['*', 'console'],
    default: true,
  },
};
