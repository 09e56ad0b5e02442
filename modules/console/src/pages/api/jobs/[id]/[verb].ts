// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ControlJobAction } from '../../../../actions/control-job.js';

export const POST = defineAction(ControlJobAction, { name: 'control-job', role: 'operator', summary: 'Cancel, retry or discard any job' });
