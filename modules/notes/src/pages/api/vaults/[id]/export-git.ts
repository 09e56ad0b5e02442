// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ExportGitAction } from '../../../../actions/export-git.js';

export const POST = defineAction(ExportGitAction, { name: 'export-git', role: 'viewer', summary: 'Start a job that makes a zip of a git repository with the whole history', status: 202 });
