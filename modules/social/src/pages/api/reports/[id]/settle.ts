// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { SettleReportAction } from '../../../../actions/settle-report.js';

export const POST = defineAction(SettleReportAction, { name: 'settle-report', role: 'operator', summary: 'Dismiss a report, remove its post, or suspend its person' });
