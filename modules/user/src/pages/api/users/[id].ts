// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { UserActions } from '../../../actions/user-actions.js';

export const GET = defineAction(UserActions.get);
export const PATCH = defineAction(UserActions.update);
export const DELETE = defineAction(UserActions.delete);
