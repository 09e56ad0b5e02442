// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { FindTeamsAction } from '../../../actions/find-teams.js';

export const GET = defineAction(FindTeamsAction, { name: 'find-teams', role: 'operator', summary: 'Find any team' });
