// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { InvitationActions } from '../../../actions/invitation-actions.js';

export const GET = defineAction(InvitationActions.get);
export const PATCH = defineAction(InvitationActions.update);
export const DELETE = defineAction(InvitationActions.delete);
