// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { SkipTaskAction } from '../../../../actions/skip-task.js';

export const POST = defineAction(SkipTaskAction, { name: 'skip-task', summary: 'Skip one occurrence of a task' });
