// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { SetHomeZoneAction } from '../../actions/set-home-zone.js';

export const PUT = defineAction(SetHomeZoneAction, { name: 'set-home-zone', role: 'user', summary: 'Say which zone your days are in, for when your profile names none' });
