// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { CommentService } from '../services/comment-service.js';

export const CommentActions = crudActions(CommentService);
