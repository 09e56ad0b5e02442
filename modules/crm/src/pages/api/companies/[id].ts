// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CompanyActions } from '../../../actions/company-actions.js';

export const GET = defineAction(CompanyActions.get);
export const PATCH = defineAction(CompanyActions.update);
export const DELETE = defineAction(CompanyActions.delete);
