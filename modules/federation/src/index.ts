// GENERATED CODE. Edit the manifests and run `npm run generate`.
export { KeyService } from './services/key-service.js';
export { ActivityService } from './services/activity-service.js';
export { ReceiptService } from './services/receipt-service.js';
