// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TaskActions } from '../../../actions/task-actions.js';

export const GET = defineAction(TaskActions.get);
export const PATCH = defineAction(TaskActions.update);
export const DELETE = defineAction(TaskActions.delete);
