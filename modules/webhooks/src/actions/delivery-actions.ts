// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { DeliveryService } from '../services/delivery-service.js';

export const DeliveryActions = crudActions(DeliveryService);
