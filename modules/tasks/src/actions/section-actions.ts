// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { SectionService } from '../services/section-service.js';

export const SectionActions = crudActions(SectionService);
