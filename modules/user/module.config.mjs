export default { type: 'core' };
