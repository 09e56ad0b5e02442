// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CreatePostAction } from '../../actions/create-post.js';
import { GetPostsAction } from '../../actions/get-posts.js';

export const POST = defineAction(CreatePostAction, { name: 'create-post', role: 'user', summary: 'Write a post', status: 201, maxBody: 2097152 });
export const GET = defineAction(GetPostsAction, { name: 'get-posts', role: 'public', summary: 'Get several posts. Those that you cannot see are left out' });
