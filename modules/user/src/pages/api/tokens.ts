// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { TokenActions } from '../../actions/token-actions.js';
import { CreateTokenAction } from '../../actions/create-token.js';

export const GET = defineAction(TokenActions.list);
export const POST = defineAction(CreateTokenAction, { name: 'create-token', role: 'session', summary: 'Create a personal token. It is shown this once', status: 201 });
