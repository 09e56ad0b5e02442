// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ChangeUserAction } from '../../../../actions/change-user.js';

export const PATCH = defineAction(ChangeUserAction, { name: 'change-user', role: 'operator', summary: 'Suspend or restore a user, or make them an operator' });
