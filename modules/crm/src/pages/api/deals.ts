// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { DealActions } from '../../actions/deal-actions.js';

export const GET = defineAction(DealActions.list);
export const POST = defineAction(DealActions.create);
