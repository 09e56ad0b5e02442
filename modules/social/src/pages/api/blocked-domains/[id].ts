// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { BlockedDomainActions } from '../../../actions/blocked-domain-actions.js';

export const GET = defineAction(BlockedDomainActions.get);
export const PATCH = defineAction(BlockedDomainActions.update);
export const DELETE = defineAction(BlockedDomainActions.delete);
