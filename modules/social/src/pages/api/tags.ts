// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListHotTagsAction } from '../../actions/list-hot-tags.js';

export const GET = defineAction(ListHotTagsAction, { name: 'list-hot-tags', role: 'public', summary: 'List the tags that most people used this week' });
