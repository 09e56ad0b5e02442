// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { TokenService } from '../services/token-service.js';

export const TokenActions = crudActions(TokenService);
