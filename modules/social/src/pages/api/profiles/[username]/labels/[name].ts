// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { UnlabelProfileAction } from '../../../../../actions/unlabel-profile.js';

export const DELETE = defineAction(UnlabelProfileAction, { name: 'unlabel-profile', role: 'user', summary: 'Take a label off a person' });
