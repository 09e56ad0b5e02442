// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { RenameNoteAction } from '../../../../actions/rename-note.js';

export const POST = defineAction(RenameNoteAction, { name: 'rename-note', summary: 'Rename or move a note, and rewrite the links to it' });
