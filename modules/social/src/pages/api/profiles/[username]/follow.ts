// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { FollowAction } from '../../../../actions/follow.js';
import { UnfollowAction } from '../../../../actions/unfollow.js';

export const POST = defineAction(FollowAction, { name: 'follow', role: 'user', summary: 'Follow someone, or ask to' });
export const DELETE = defineAction(UnfollowAction, { name: 'unfollow', role: 'user', summary: 'Stop following someone' });
