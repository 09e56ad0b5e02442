// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CompleteTaskSeriesAction } from '../../../../actions/complete-task-series.js';

export const POST = defineAction(CompleteTaskSeriesAction, { name: 'complete-task-series', summary: 'Complete a task for good, even if it repeats' });
