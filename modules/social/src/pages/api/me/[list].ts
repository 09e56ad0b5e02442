// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ListOwnPeopleAction } from '../../../actions/list-own-people.js';

export const GET = defineAction(ListOwnPeopleAction, { name: 'list-own-people', role: 'user', summary: 'List who asks to follow you, or whom you block or mute' });
