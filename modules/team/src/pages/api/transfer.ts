// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TransferTeamAction } from '../../actions/transfer-team.js';

export const POST = defineAction(TransferTeamAction, { name: 'transfer-team', role: 'owner', summary: 'Make another member an owner, and yourself an admin' });
