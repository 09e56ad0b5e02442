// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { BoostAction } from '../../../../actions/boost.js';
import { UnboostAction } from '../../../../actions/unboost.js';

export const POST = defineAction(BoostAction, { name: 'boost', role: 'user', summary: 'Boost a post' });
export const DELETE = defineAction(UnboostAction, { name: 'unboost', role: 'user', summary: 'Take a boost back' });
