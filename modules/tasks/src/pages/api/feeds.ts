// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { FeedActions } from '../../actions/feed-actions.js';
import { CreateFeedAction } from '../../actions/create-feed.js';

export const GET = defineAction(FeedActions.list);
export const POST = defineAction(CreateFeedAction, { name: 'create-feed', role: 'viewer', summary: 'Make a calendar link. It is shown this once', status: 201 });
