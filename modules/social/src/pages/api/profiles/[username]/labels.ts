// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { LabelProfileAction } from '../../../../actions/label-profile.js';

export const POST = defineAction(LabelProfileAction, { name: 'label-profile', role: 'user', summary: 'Put a label on a person' });
