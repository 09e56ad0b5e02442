// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { FolderService } from '../services/folder-service.js';

export const FolderActions = crudActions(FolderService);
