// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { MoveTaskAction } from '../../../../actions/move-task.js';

export const POST = defineAction(MoveTaskAction, { name: 'move-task', summary: 'Move one occurrence of a task to another day' });
