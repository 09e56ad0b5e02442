// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { CreateProfileAction } from '../../actions/create-profile.js';

export const POST = defineAction(CreateProfileAction, { name: 'create-profile', role: 'user', summary: 'Create your profile. Its username cannot be changed', status: 201 });
