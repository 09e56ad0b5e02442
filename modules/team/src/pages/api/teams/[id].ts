// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TeamActions } from '../../../actions/team-actions.js';

export const GET = defineAction(TeamActions.get);
export const PATCH = defineAction(TeamActions.update);
export const DELETE = defineAction(TeamActions.delete);
