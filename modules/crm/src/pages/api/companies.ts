// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CompanyActions } from '../../actions/company-actions.js';

export const GET = defineAction(CompanyActions.list);
export const POST = defineAction(CompanyActions.create);
