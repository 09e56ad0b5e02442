// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { VaultActions } from '../../../actions/vault-actions.js';

export const GET = defineAction(VaultActions.get);
export const PATCH = defineAction(VaultActions.update);
export const DELETE = defineAction(VaultActions.delete);
