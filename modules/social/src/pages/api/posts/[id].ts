// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetPostAction } from '../../../actions/get-post.js';
import { EditPostAction } from '../../../actions/edit-post.js';
import { DeletePostAction } from '../../../actions/delete-post.js';

export const GET = defineAction(GetPostAction, { name: 'get-post', role: 'public', summary: 'Get a post' });
export const PATCH = defineAction(EditPostAction, { name: 'edit-post', role: 'user', summary: 'Edit your post. Its visibility and images stay', maxBody: 2097152 });
export const DELETE = defineAction(DeletePostAction, { name: 'delete-post', role: 'user', summary: 'Delete your post' });
