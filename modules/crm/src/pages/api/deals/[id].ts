// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { DealActions } from '../../../actions/deal-actions.js';

export const GET = defineAction(DealActions.get);
export const PATCH = defineAction(DealActions.update);
export const DELETE = defineAction(DealActions.delete);
