// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { InvitationActions } from '../../actions/invitation-actions.js';
import { InviteAction } from '../../actions/invite.js';

export const GET = defineAction(InvitationActions.list);
export const POST = defineAction(InviteAction, { name: 'invite', role: 'admin', summary: 'Invite an address. The link is shown this once', status: 201 });
