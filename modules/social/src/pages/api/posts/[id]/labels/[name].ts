// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { UnlabelPostAction } from '../../../../../actions/unlabel-post.js';

export const DELETE = defineAction(UnlabelPostAction, { name: 'unlabel-post', role: 'user', summary: 'Take a label off a post' });
