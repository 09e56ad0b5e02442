// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { SearchAction } from '../../actions/search.js';

export const GET = defineAction(SearchAction, { name: 'search', role: 'public', summary: 'Search people and posts, or look up a handle or an address' });
