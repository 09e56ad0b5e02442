// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CompleteTaskAction } from '../../../../actions/complete-task.js';

export const POST = defineAction(CompleteTaskAction, { name: 'complete-task', summary: 'Complete a task. If it repeats: one occurrence, by default the next' });
