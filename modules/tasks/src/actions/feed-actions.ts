// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { FeedService } from '../services/feed-service.js';

export const FeedActions = crudActions(FeedService);
