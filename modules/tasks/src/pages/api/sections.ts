// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { SectionActions } from '../../actions/section-actions.js';

export const GET = defineAction(SectionActions.list);
export const POST = defineAction(SectionActions.create);
