// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { CompanyService } from '../services/company-service.js';

export const CompanyActions = crudActions(CompanyService);
