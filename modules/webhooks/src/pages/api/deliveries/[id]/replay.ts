// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ReplayAction } from '../../../../actions/replay.js';

export const POST = defineAction(ReplayAction, { name: 'replay', role: 'admin', summary: 'Send a delivery again' });
