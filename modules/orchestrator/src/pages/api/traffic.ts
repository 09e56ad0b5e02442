// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetTrafficAction } from '../../actions/get-traffic.js';

export const GET = defineAction(GetTrafficAction, { name: 'get-traffic', role: 'operator', summary: 'Recent requests, the slowest routes and the heaviest teams' });
