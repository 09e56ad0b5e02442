// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ChangeRoleAction } from '../../../actions/change-role.js';
import { RemoveMemberAction } from '../../../actions/remove-member.js';

export const PATCH = defineAction(ChangeRoleAction, { name: 'change-role', role: 'admin', summary: 'Change the role of a member' });
export const DELETE = defineAction(RemoveMemberAction, { name: 'remove-member', role: 'viewer', summary: 'Remove a member as an admin, or leave with your own id' });
