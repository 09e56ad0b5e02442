// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListVersionsAction } from '../../../../actions/list-versions.js';

export const GET = defineAction(ListVersionsAction, { name: 'list-versions', summary: 'List the versions of a note, the newest first' });
