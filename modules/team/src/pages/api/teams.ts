// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TeamActions } from '../../actions/team-actions.js';
import { CreateTeamAction } from '../../actions/create-team.js';

export const GET = defineAction(TeamActions.list);
export const POST = defineAction(CreateTeamAction, { name: 'create-team', role: 'user', summary: 'Create a team that you own', status: 201 });
