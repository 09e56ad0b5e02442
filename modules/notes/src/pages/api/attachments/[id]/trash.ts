// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TrashAttachmentAction } from '../../../../actions/trash-attachment.js';

export const POST = defineAction(TrashAttachmentAction, { name: 'trash-attachment', summary: 'Put an attachment in the trash' });
