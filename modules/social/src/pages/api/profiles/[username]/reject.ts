// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { RejectFollowerAction } from '../../../../actions/reject-follower.js';

export const POST = defineAction(RejectFollowerAction, { name: 'reject-follower', role: 'user', summary: 'Reject a request, or remove a follower' });
