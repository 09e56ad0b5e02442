// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { NoteActions } from '../../../actions/note-actions.js';

export const GET = defineAction(NoteActions.get);
export const PATCH = defineAction(NoteActions.update);
export const DELETE = defineAction(NoteActions.delete);
