// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CancelJobAction } from '../../../../actions/cancel-job.js';

export const POST = defineAction(CancelJobAction, { name: 'cancel-job', role: 'user', summary: 'Cancel a pending or running job' });
