// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetPublicFeedAction } from '../../../actions/get-public-feed.js';

export const GET = defineAction(GetPublicFeedAction, { name: 'get-public-feed', role: 'public', summary: 'List the public posts of this server' });
