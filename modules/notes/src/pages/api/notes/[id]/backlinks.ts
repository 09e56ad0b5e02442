// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListBacklinksAction } from '../../../../actions/list-backlinks.js';

export const GET = defineAction(ListBacklinksAction, { name: 'list-backlinks', summary: 'List the notes that link to a note' });
