// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListProjectOccurrencesAction } from '../../../../actions/list-project-occurrences.js';

export const GET = defineAction(ListProjectOccurrencesAction, { name: 'list-project-occurrences', summary: 'List the days on which a project falls due' });
