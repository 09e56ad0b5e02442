// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListTaskOccurrencesAction } from '../../../../actions/list-task-occurrences.js';

export const GET = defineAction(ListTaskOccurrencesAction, { name: 'list-task-occurrences', summary: 'List the days on which a task falls due' });
