// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { RestoreVersionAction } from '../../../../../../actions/restore-version.js';

export const POST = defineAction(RestoreVersionAction, { name: 'restore-version', summary: 'Give a note the text of an earlier version' });
