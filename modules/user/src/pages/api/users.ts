// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { UserActions } from '../../actions/user-actions.js';

export const GET = defineAction(UserActions.list);
export const POST = defineAction(UserActions.create);
