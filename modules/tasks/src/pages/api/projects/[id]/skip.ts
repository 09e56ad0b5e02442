// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { SkipProjectAction } from '../../../../actions/skip-project.js';

export const POST = defineAction(SkipProjectAction, { name: 'skip-project', summary: 'Skip one occurrence of a project' });
