// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { VaultService } from '../services/vault-service.js';

export const VaultActions = crudActions(VaultService);
