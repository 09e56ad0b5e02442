// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { AttachmentActions } from '../../../actions/attachment-actions.js';

export const GET = defineAction(AttachmentActions.get);
export const PATCH = defineAction(AttachmentActions.update);
export const DELETE = defineAction(AttachmentActions.delete);
