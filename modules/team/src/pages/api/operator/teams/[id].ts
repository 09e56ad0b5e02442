// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { SuspendTeamAction } from '../../../../actions/suspend-team.js';

export const PATCH = defineAction(SuspendTeamAction, { name: 'suspend-team', role: 'operator', summary: 'Suspend or restore a team' });
