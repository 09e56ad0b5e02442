// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { NoteService } from '../services/note-service.js';

export const NoteActions = crudActions(NoteService);
