// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ApiKeyActions } from '../../actions/api-key-actions.js';
import { CreateApiKeyAction } from '../../actions/create-api-key.js';

export const GET = defineAction(ApiKeyActions.list);
export const POST = defineAction(CreateApiKeyAction, { name: 'create-api-key', role: 'admin', summary: 'Create a key. Its token is shown this once', status: 201 });
