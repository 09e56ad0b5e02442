// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { LabelService } from '../services/label-service.js';

export const LabelActions = crudActions(LabelService);
