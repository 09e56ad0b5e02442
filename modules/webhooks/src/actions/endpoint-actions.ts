// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { EndpointService } from '../services/endpoint-service.js';

export const EndpointActions = crudActions(EndpointService);
