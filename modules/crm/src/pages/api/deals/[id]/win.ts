// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { WinDealAction } from '../../../../actions/win-deal.js';

export const POST = defineAction(WinDealAction, { name: 'win-deal', role: 'member', summary: 'Mark a deal and its contact as won' });
