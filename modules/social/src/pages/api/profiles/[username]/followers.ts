// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListFollowersAction } from '../../../../actions/list-followers.js';

export const GET = defineAction(ListFollowersAction, { name: 'list-followers', role: 'public', summary: 'List someone’s followers' });
