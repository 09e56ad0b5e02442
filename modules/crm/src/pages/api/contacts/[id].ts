// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ContactActions } from '../../../actions/contact-actions.js';

export const GET = defineAction(ContactActions.get);
export const PATCH = defineAction(ContactActions.update);
export const DELETE = defineAction(ContactActions.delete);
