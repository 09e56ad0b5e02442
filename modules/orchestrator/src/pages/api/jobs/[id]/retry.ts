// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { RetryJobAction } from '../../../../actions/retry-job.js';

export const POST = defineAction(RetryJobAction, { name: 'retry-job', role: 'user', summary: 'Retry a failed job' });
