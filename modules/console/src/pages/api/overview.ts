// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetOverviewAction } from '../../actions/get-overview.js';

export const GET = defineAction(GetOverviewAction, { name: 'get-overview', role: 'operator', summary: 'Queues, schedules, supervisors and recent history' });
