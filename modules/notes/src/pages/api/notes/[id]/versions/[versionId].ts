// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetVersionAction } from '../../../../../actions/get-version.js';

export const GET = defineAction(GetVersionAction, { name: 'get-version', summary: 'Get a version of a note, with its text' });
