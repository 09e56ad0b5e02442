// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ProjectActions } from '../../../actions/project-actions.js';

export const GET = defineAction(ProjectActions.get);
export const PATCH = defineAction(ProjectActions.update);
export const DELETE = defineAction(ProjectActions.delete);
