// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { BlockAction } from '../../../../actions/block.js';
import { UnblockAction } from '../../../../actions/unblock.js';

export const POST = defineAction(BlockAction, { name: 'block', role: 'user', summary: 'Block someone' });
export const DELETE = defineAction(UnblockAction, { name: 'unblock', role: 'user', summary: 'Unblock someone' });
