// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetJobAction } from '../../../actions/get-job.js';

export const GET = defineAction(GetJobAction, { name: 'get-job', role: 'user', summary: 'Get a job’s status, progress and result' });
