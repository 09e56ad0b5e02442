// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CompleteProjectAction } from '../../../../actions/complete-project.js';

export const POST = defineAction(CompleteProjectAction, { name: 'complete-project', summary: 'Complete a project. If it repeats: one occurrence, by default the next' });
