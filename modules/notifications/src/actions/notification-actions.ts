// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { NotificationService } from '../services/notification-service.js';

export const NotificationActions = crudActions(NotificationService);
