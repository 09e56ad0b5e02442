// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ReopenProjectAction } from '../../../../actions/reopen-project.js';

export const POST = defineAction(ReopenProjectAction, { name: 'reopen-project', summary: 'Reopen a project, or one occurrence of it' });
