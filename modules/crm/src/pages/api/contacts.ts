// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ContactActions } from '../../actions/contact-actions.js';

export const GET = defineAction(ContactActions.list);
export const POST = defineAction(ContactActions.create);
