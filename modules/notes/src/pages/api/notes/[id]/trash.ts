// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TrashNoteAction } from '../../../../actions/trash-note.js';

export const POST = defineAction(TrashNoteAction, { name: 'trash-note', summary: 'Put a note in the trash' });
