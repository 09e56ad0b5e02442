// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { FeedActions } from '../../../actions/feed-actions.js';

export const GET = defineAction(FeedActions.get);
export const PATCH = defineAction(FeedActions.update);
export const DELETE = defineAction(FeedActions.delete);
