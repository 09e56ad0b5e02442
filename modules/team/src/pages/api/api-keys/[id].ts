// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ApiKeyActions } from '../../../actions/api-key-actions.js';

export const GET = defineAction(ApiKeyActions.get);
export const PATCH = defineAction(ApiKeyActions.update);
export const DELETE = defineAction(ApiKeyActions.delete);
