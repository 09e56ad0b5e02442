export default { type: 'core', order: 10 };
