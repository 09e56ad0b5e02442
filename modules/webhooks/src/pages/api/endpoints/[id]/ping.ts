// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { PingAction } from '../../../../actions/ping.js';

export const POST = defineAction(PingAction, { name: 'ping', role: 'admin', summary: 'Send a test event' });
