// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TrashFolderAction } from '../../../../actions/trash-folder.js';

export const POST = defineAction(TrashFolderAction, { name: 'trash-folder', summary: 'Put all that a folder holds in the trash' });
