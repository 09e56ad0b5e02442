// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { InvitationService } from '../services/invitation-service.js';

export const InvitationActions = crudActions(InvitationService);
