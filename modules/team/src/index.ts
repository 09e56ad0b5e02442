// GENERATED CODE. Edit the manifests and run `npm run generate`.
export { TeamService } from './services/team-service.js';
export { MembershipService } from './services/membership-service.js';
export { ApiKeyService } from './services/api-key-service.js';
export { InvitationService } from './services/invitation-service.js';
