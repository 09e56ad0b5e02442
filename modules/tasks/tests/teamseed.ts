import { onProduct } from '@tests/kit';

export const TASKS = '/api/tasks/tasks';

export const onTeamSeed = (app, role?, team?) => onProduct(app, 'teamseed', role, team);
