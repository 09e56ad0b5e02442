// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { DealService } from '../services/deal-service.js';

export const DealActions = crudActions(DealService);
