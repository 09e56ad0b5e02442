// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { NotificationActions } from '../../actions/notification-actions.js';

export const GET = defineAction(NotificationActions.list);
export const POST = defineAction(NotificationActions.create);
