// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListNotificationsAction } from '../../actions/list-notifications.js';

export const GET = defineAction(ListNotificationsAction, { name: 'list-notifications', role: 'user', summary: 'List what others did that concerns you' });
