// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ClearDeadLettersAction } from '../../../actions/clear-dead-letters.js';

export const POST = defineAction(ClearDeadLettersAction, { name: 'clear-dead-letters', role: 'operator', summary: 'Retry or discard dead letters in bulk' });
