// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetTagFeedAction } from '../../../../actions/get-tag-feed.js';

export const GET = defineAction(GetTagFeedAction, { name: 'get-tag-feed', role: 'public', summary: 'List the posts with a hashtag or label' });
