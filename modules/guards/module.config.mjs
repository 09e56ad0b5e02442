export default { type: 'provider' };
