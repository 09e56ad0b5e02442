// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { LabelActions } from '../../actions/label-actions.js';

export const GET = defineAction(LabelActions.list);
export const POST = defineAction(LabelActions.create);
