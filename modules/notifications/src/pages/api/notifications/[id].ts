// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { NotificationActions } from '../../../actions/notification-actions.js';

export const GET = defineAction(NotificationActions.get);
export const PATCH = defineAction(NotificationActions.update);
export const DELETE = defineAction(NotificationActions.delete);
