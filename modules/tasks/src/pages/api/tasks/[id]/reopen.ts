// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ReopenTaskAction } from '../../../../actions/reopen-task.js';

export const POST = defineAction(ReopenTaskAction, { name: 'reopen-task', summary: 'Reopen a task, or one occurrence of it' });
