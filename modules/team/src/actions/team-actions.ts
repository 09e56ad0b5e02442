// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { TeamService } from '../services/team-service.js';

export const TeamActions = crudActions(TeamService);
