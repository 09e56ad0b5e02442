// GENERATED CODE. Edit the manifests and run `npm run generate`.
export { ArchiveService } from './services/archive-service.js';
