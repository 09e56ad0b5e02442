// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetOutboxAction } from '../../actions/get-outbox.js';

export const GET = defineAction(GetOutboxAction, { name: 'get-outbox', role: 'operator', summary: 'The newest mail, with the text of what could not be sent' });
