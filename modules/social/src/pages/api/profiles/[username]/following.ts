// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListFollowingAction } from '../../../../actions/list-following.js';

export const GET = defineAction(ListFollowingAction, { name: 'list-following', role: 'public', summary: 'List whom someone follows' });
