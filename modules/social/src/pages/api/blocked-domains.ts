// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { BlockedDomainActions } from '../../actions/blocked-domain-actions.js';

export const GET = defineAction(BlockedDomainActions.list);
export const POST = defineAction(BlockedDomainActions.create);
