// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetThreadAction } from '../../../../actions/get-thread.js';

export const GET = defineAction(GetThreadAction, { name: 'get-thread', role: 'public', summary: 'Get a post with those above and below it' });
