// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { LabelPostAction } from '../../../../actions/label-post.js';

export const POST = defineAction(LabelPostAction, { name: 'label-post', role: 'user', summary: 'Put a label on a post' });
