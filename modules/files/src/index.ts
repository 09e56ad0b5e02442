export { StoringService } from './services/storing-service.js';
