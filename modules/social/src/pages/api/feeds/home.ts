// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetHomeFeedAction } from '../../../actions/get-home-feed.js';

export const GET = defineAction(GetHomeFeedAction, { name: 'get-home-feed', role: 'user', summary: 'List what you and those you follow posted and boosted' });
