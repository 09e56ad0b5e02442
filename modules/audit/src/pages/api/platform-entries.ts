// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListPlatformEntriesAction } from '../../actions/list-platform-entries.js';

export const GET = defineAction(ListPlatformEntriesAction, { name: 'list-platform-entries', role: 'operator', summary: 'List the changes to what belongs to no team' });
