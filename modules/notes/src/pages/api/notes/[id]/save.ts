// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { SaveNoteAction } from '../../../../actions/save-note.js';

export const POST = defineAction(SaveNoteAction, { name: 'save-note', summary: 'Save an edit, merged with what others have written since `base`', maxBody: 33554432 });
