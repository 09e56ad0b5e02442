// GENERATED CODE. Edit the manifests and run `npm run generate`.
export { CompanyService } from './services/company-service.js';
export { ContactService } from './services/contact-service.js';
export { DealService } from './services/deal-service.js';
