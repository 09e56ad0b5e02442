// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { TaskService } from '../services/task-service.js';

export const TaskActions = crudActions(TaskService);
