// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ResendInvitationAction } from '../../../../actions/resend-invitation.js';

export const POST = defineAction(ResendInvitationAction, { name: 'resend-invitation', role: 'admin', summary: 'Send an invitation again, with a new link' });
