// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListEntriesAction } from '../../actions/list-entries.js';

export const GET = defineAction(ListEntriesAction, { name: 'list-entries', role: 'audit.read', summary: 'List the changes in this team' });
