// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { RestoreAttachmentAction } from '../../../../actions/restore-attachment.js';

export const POST = defineAction(RestoreAttachmentAction, { name: 'restore-attachment', summary: 'Take an attachment out of the trash' });
