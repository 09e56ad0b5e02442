// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { UserService } from '../services/user-service.js';

export const UserActions = crudActions(UserService);
