// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TaskActions } from '../../actions/task-actions.js';

export const GET = defineAction(TaskActions.list);
export const POST = defineAction(TaskActions.create);
