export { ApiClient } from './api-client.js';
export { useApp } from './app.js';
export { Factory } from './factory.js';
export { onProduct } from './products.js';
export { ended, useWorker } from './worker.js';
