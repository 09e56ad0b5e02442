// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetBookmarkFeedAction } from '../../../actions/get-bookmark-feed.js';

export const GET = defineAction(GetBookmarkFeedAction, { name: 'get-bookmark-feed', role: 'user', summary: 'List the posts that you bookmarked' });
