// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { SearchNotesAction } from '../../actions/search-notes.js';

export const GET = defineAction(SearchNotesAction, { name: 'search-notes', summary: 'Search the text of notes' });
