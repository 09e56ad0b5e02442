// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetProfileAction } from '../../../actions/get-profile.js';

export const GET = defineAction(GetProfileAction, { name: 'get-profile', role: 'public', summary: 'Get a profile. One of another server is looked up' });
