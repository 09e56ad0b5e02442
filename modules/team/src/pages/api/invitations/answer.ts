// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { AnswerInvitationAction } from '../../../actions/answer-invitation.js';

export const POST = defineAction(AnswerInvitationAction, { name: 'answer-invitation', role: 'user', summary: 'Accept or decline an invitation' });
