// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { NoteActions } from '../../actions/note-actions.js';

export const GET = defineAction(NoteActions.list);
export const POST = defineAction(NoteActions.create);
