// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetAccountAction } from '../../actions/get-account.js';
import { UpdateAccountAction } from '../../actions/update-account.js';

export const GET = defineAction(GetAccountAction, { name: 'get-account', role: 'user', summary: 'Get your own account' });
export const PATCH = defineAction(UpdateAccountAction, { name: 'update-account', role: 'user', summary: 'Change your profile' });
