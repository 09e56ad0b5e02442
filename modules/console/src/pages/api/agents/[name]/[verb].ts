// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { defineAction } from '@/lib/api/api-docs';
import { ControlAgentAction } from '../../../../actions/control-agent.js';

export const POST = defineAction(ControlAgentAction, { name: 'control-agent', role: 'operator', summary: 'Pause or resume a job type or agent, or run a schedule now' });
