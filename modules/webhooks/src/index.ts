// GENERATED CODE. Edit the manifests and run `npm run generate`.
export { EndpointService } from './services/endpoint-service.js';
export { DeliveryService } from './services/delivery-service.js';
