// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { BookmarkActions } from '../../../actions/bookmark-actions.js';

export const GET = defineAction(BookmarkActions.get);
export const PATCH = defineAction(BookmarkActions.update);
export const DELETE = defineAction(BookmarkActions.delete);
