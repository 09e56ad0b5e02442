export { notify, type Notice } from './services/inbox-service.js';
