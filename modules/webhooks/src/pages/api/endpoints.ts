// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { EndpointActions } from '../../actions/endpoint-actions.js';
import { CreateEndpointAction } from '../../actions/create-endpoint.js';

export const GET = defineAction(EndpointActions.list);
export const POST = defineAction(CreateEndpointAction, { name: 'create-endpoint', role: 'admin', summary: 'Subscribe an address to events', status: 201 });
