// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetMeAction } from '../../actions/get-me.js';
import { ChangeProfileAction } from '../../actions/change-profile.js';

export const GET = defineAction(GetMeAction, { name: 'get-me', role: 'user', summary: 'Get your profile, if you have one' });
export const PATCH = defineAction(ChangeProfileAction, { name: 'change-profile', role: 'user', summary: 'Change your profile' });
