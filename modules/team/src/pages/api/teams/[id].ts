// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TeamActions } from '../../../actions/team-actions.js';
import { RenameTeamAction } from '../../../actions/rename-team.js';
import { DeleteTeamAction } from '../../../actions/delete-team.js';

export const GET = defineAction(TeamActions.get);
export const PATCH = defineAction(RenameTeamAction, { name: 'rename-team', role: 'user', summary: 'Rename a team that you are an admin of' });
export const DELETE = defineAction(DeleteTeamAction, { name: 'delete-team', role: 'user', summary: 'Delete a team that you own, with all its data and files' });
