// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ClaimOperatorAction } from '../../../actions/claim-operator.js';

export const POST = defineAction(ClaimOperatorAction, { name: 'claim-operator', role: 'user', summary: 'Become the first operator, with the token that start-up printed' });
