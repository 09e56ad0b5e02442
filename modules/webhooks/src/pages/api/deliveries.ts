// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { DeliveryActions } from '../../actions/delivery-actions.js';

export const GET = defineAction(DeliveryActions.list);
export const POST = defineAction(DeliveryActions.create);
