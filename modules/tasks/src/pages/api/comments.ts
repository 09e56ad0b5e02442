// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CommentActions } from '../../actions/comment-actions.js';

export const GET = defineAction(CommentActions.list);
export const POST = defineAction(CommentActions.create);
