// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { CheckpointService } from '../services/checkpoint-service.js';

export const CheckpointActions = crudActions(CheckpointService);
