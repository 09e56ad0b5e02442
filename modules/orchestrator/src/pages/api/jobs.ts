// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CreateJobAction } from '../../actions/create-job.js';
import { ListJobsAction } from '../../actions/list-jobs.js';

export const POST = defineAction(CreateJobAction, { name: 'create-job', role: 'user', summary: 'Queue a job', status: 201 });
export const GET = defineAction(ListJobsAction, { name: 'list-jobs', role: 'user', summary: 'List the team’s jobs, newest first' });
