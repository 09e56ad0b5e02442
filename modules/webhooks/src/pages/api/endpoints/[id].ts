// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { EndpointActions } from '../../../actions/endpoint-actions.js';

export const GET = defineAction(EndpointActions.get);
export const PATCH = defineAction(EndpointActions.update);
export const DELETE = defineAction(EndpointActions.delete);
