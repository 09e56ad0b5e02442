// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TokenActions } from '../../../actions/token-actions.js';

export const GET = defineAction(TokenActions.get);
export const PATCH = defineAction(TokenActions.update);
export const DELETE = defineAction(TokenActions.delete);
