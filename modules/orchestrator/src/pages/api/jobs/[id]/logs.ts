// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetJobLogsAction } from '../../../../actions/get-job-logs.js';

export const GET = defineAction(GetJobLogsAction, { name: 'get-job-logs', role: 'user', summary: 'Get a job’s log' });
