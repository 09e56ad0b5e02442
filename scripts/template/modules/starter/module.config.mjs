/** @type {import('@/lib/modules/module-config').ModuleConfig} */
export default { type: 'feature', requires: ['team'] };
