// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { AcceptFollowerAction } from '../../../../actions/accept-follower.js';

export const POST = defineAction(AcceptFollowerAction, { name: 'accept-follower', role: 'user', summary: 'Accept someone’s request to follow you' });
