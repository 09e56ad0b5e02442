// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { GetSecretAction } from '../../../../actions/get-secret.js';
import { RotateSecretAction } from '../../../../actions/rotate-secret.js';

export const GET = defineAction(GetSecretAction, { name: 'get-secret', role: 'admin', summary: 'Get the secret that deliveries are signed with' });
export const POST = defineAction(RotateSecretAction, { name: 'rotate-secret', role: 'admin', summary: 'Replace the secret' });
