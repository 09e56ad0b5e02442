// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListSessionsAction } from '../../../actions/list-sessions.js';

export const GET = defineAction(ListSessionsAction, { name: 'list-sessions', role: 'session', summary: 'List where you are signed in' });
