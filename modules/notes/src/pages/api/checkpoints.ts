// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CheckpointActions } from '../../actions/checkpoint-actions.js';

export const GET = defineAction(CheckpointActions.list);
export const POST = defineAction(CheckpointActions.create);
