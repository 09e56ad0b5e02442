// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ProjectActions } from '../../actions/project-actions.js';

export const GET = defineAction(ProjectActions.list);
export const POST = defineAction(ProjectActions.create);
