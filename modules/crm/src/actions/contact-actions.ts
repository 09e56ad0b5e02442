// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { ContactService } from '../services/contact-service.js';

export const ContactActions = crudActions(ContactService);
