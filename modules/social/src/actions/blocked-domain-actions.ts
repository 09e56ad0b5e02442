// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { BlockedDomainService } from '../services/blocked-domain-service.js';

export const BlockedDomainActions = crudActions(BlockedDomainService);
