// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { RenameAttachmentAction } from '../../../../actions/rename-attachment.js';

export const POST = defineAction(RenameAttachmentAction, { name: 'rename-attachment', summary: 'Rename or move an attachment, and rewrite the links to it' });
