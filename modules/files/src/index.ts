export { StoringService } from './services/storing-service.js';
export { fileResponse, isPicture } from './file-response.js';
