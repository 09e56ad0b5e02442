// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { AttachmentService } from '../services/attachment-service.js';

export const AttachmentActions = crudActions(AttachmentService);
