// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { BookmarkActions } from '../../actions/bookmark-actions.js';

export const GET = defineAction(BookmarkActions.list);
export const POST = defineAction(BookmarkActions.create);
