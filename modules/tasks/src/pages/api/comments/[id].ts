// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CommentActions } from '../../../actions/comment-actions.js';

export const GET = defineAction(CommentActions.get);
export const PATCH = defineAction(CommentActions.update);
export const DELETE = defineAction(CommentActions.delete);
