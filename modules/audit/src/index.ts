// GENERATED CODE. Edit the manifests and run `npm run generate`.
export { EntryService } from './services/entry-service.js';
export { PersonalEntryService } from './services/personal-entry-service.js';
export { PlatformEntryService } from './services/platform-entry-service.js';
