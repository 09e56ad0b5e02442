// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { StartExportAction } from '../../actions/start-export.js';
import { GetExportAction } from '../../actions/get-export.js';

export const POST = defineAction(StartExportAction, { name: 'start-export', role: 'owner', summary: 'Start a job that puts the whole team into one zip, files included', status: 202 });
export const GET = defineAction(GetExportAction, { name: 'get-export', role: 'owner', summary: 'Your last export of the team, and the job that is making the next' });
