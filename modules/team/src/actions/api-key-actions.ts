// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { ApiKeyService } from '../services/api-key-service.js';

export const ApiKeyActions = crudActions(ApiKeyService);
