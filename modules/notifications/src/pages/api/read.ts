// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { MarkReadAction } from '../../actions/mark-read.js';

export const POST = defineAction(MarkReadAction, { name: 'mark-read', role: 'user', summary: 'Mark one notification as read, or all' });
