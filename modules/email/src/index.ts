export { sendEmail } from './services/sending-service.js';
export { canSendMail } from './settings.js';
