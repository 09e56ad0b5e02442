// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { BookmarkService } from '../services/bookmark-service.js';

export const BookmarkActions = crudActions(BookmarkService);
