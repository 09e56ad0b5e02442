// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ReportAction } from '../../actions/report.js';
import { ListReportsAction } from '../../actions/list-reports.js';

export const POST = defineAction(ReportAction, { name: 'report', role: 'user', summary: 'Report a person or a post to the operators', status: 201 });
export const GET = defineAction(ListReportsAction, { name: 'list-reports', role: 'operator', summary: 'List the open reports, or the settled ones' });
