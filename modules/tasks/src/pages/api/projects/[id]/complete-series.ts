// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CompleteProjectSeriesAction } from '../../../../actions/complete-project-series.js';

export const POST = defineAction(CompleteProjectSeriesAction, { name: 'complete-project-series', summary: 'Complete a project for good, even if it repeats' });
