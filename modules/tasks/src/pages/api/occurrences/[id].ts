// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { OccurrenceActions } from '../../../actions/occurrence-actions.js';

export const GET = defineAction(OccurrenceActions.get);
export const PATCH = defineAction(OccurrenceActions.update);
export const DELETE = defineAction(OccurrenceActions.delete);
