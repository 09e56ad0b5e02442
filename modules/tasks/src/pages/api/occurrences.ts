// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { OccurrenceActions } from '../../actions/occurrence-actions.js';

export const GET = defineAction(OccurrenceActions.list);
export const POST = defineAction(OccurrenceActions.create);
