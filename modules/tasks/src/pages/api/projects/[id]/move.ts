// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { MoveProjectAction } from '../../../../actions/move-project.js';

export const POST = defineAction(MoveProjectAction, { name: 'move-project', summary: 'Move one occurrence of a project to another day' });
