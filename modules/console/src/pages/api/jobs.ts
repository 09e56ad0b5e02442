// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListJobsAction } from '../../actions/list-jobs.js';

export const GET = defineAction(ListJobsAction, { name: 'list-jobs', role: 'operator', summary: 'List the jobs of all teams' });
