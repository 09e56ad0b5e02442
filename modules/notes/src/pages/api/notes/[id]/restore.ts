// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { RestoreNoteAction } from '../../../../actions/restore-note.js';

export const POST = defineAction(RestoreNoteAction, { name: 'restore-note', summary: 'Take a note out of the trash' });
