// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { LikeAction } from '../../../../actions/like.js';
import { UnlikeAction } from '../../../../actions/unlike.js';

export const POST = defineAction(LikeAction, { name: 'like', role: 'user', summary: 'Like a post' });
export const DELETE = defineAction(UnlikeAction, { name: 'unlike', role: 'user', summary: 'Take a like back' });
