// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CheckpointActions } from '../../../actions/checkpoint-actions.js';

export const GET = defineAction(CheckpointActions.get);
export const PATCH = defineAction(CheckpointActions.update);
export const DELETE = defineAction(CheckpointActions.delete);
