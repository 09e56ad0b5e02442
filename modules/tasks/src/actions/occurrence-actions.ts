// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { OccurrenceService } from '../services/occurrence-service.js';

export const OccurrenceActions = crudActions(OccurrenceService);
