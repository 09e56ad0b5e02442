// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { LabelActions } from '../../../actions/label-actions.js';

export const GET = defineAction(LabelActions.get);
export const PATCH = defineAction(LabelActions.update);
export const DELETE = defineAction(LabelActions.delete);
