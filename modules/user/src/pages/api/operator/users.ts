// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { FindUsersAction } from '../../../actions/find-users.js';

export const GET = defineAction(FindUsersAction, { name: 'find-users', role: 'operator', summary: 'Find any user' });
