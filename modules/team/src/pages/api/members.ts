// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListMembersAction } from '../../actions/list-members.js';

export const GET = defineAction(ListMembersAction, { name: 'list-members', role: 'viewer', summary: 'List the members' });
