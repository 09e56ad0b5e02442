// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { MuteAction } from '../../../../actions/mute.js';
import { UnmuteAction } from '../../../../actions/unmute.js';

export const POST = defineAction(MuteAction, { name: 'mute', role: 'user', summary: 'Keep someone out of your feeds and notifications' });
export const DELETE = defineAction(UnmuteAction, { name: 'unmute', role: 'user', summary: 'Unmute someone' });
