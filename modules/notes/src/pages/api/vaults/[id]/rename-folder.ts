// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { RenameFolderAction } from '../../../../actions/rename-folder.js';

export const POST = defineAction(RenameFolderAction, { name: 'rename-folder', summary: 'Rename or move a folder, and rewrite the links into it' });
