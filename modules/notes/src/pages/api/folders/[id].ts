// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { FolderActions } from '../../../actions/folder-actions.js';

export const GET = defineAction(FolderActions.get);
export const PATCH = defineAction(FolderActions.update);
export const DELETE = defineAction(FolderActions.delete);
