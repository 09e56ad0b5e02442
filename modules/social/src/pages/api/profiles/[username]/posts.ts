// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetProfileFeedAction } from '../../../../actions/get-profile-feed.js';

export const GET = defineAction(GetProfileFeedAction, { name: 'get-profile-feed', role: 'public', summary: 'List what someone posted and boosted' });
