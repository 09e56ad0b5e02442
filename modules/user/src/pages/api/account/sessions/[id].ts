// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { EndSessionAction } from '../../../../actions/end-session.js';

export const DELETE = defineAction(EndSessionAction, { name: 'end-session', role: 'session', summary: 'Sign one session out' });
