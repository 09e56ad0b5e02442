import { pascalOf } from '../project/names.js';
import { sourceFolder } from './code-scaffolds.js';
import type { Scaffold } from './plan.js';

export const processor: Scaffold = {
  usage: 'MODULE NAME',
  async plan(root, [module = '', name = '']) {
    const text = `import { z } from 'zod';
import { JobProcessor, type AgentContext, type AgentJob } from '@nexus/agent';

const payloadSchema = z.strictObject({ note: z.string().max(200).default('') });
type Payload = z.output<typeof payloadSchema>;

export class ${pascalOf(name)}Processor extends JobProcessor<Payload> {
  public static readonly jobType = '${module}.${name}';
  // Lets this role queue it over HTTP. Without it, only server code can.
  public static readonly role = 'admin';
  public schema = payloadSchema;

  // It runs as whoever queued it, and may run more than once.
  public async process(job: AgentJob<Payload>, context: AgentContext): Promise<unknown> {
    context.logger.info('Started');
    context.progress(50);
    // What is written in here is saved together with the job's completion, and so exactly once.
    return context.commit(async () => ({ note: job.payload.note }));
  }
}
`;
    return {
      files: { [`${await sourceFolder(root, module)}/agent/${name}.ts`]: text },
      next: `Queue it with jobs.enqueue('${module}.${name}', {}), or POST /api/orchestrator/jobs.`,
    };
  },
};

export const agent: Scaffold = {
  usage: 'MODULE NAME',
  async plan(root, [module = '', name = '']) {
    const text = `import { PersistentAgent, type TickContext } from '@nexus/agent';

export class ${pascalOf(name)}Agent extends PersistentAgent {
  public static readonly intervalSeconds = 60;

  // One instance ticks across all machines. It has no actor, so it reads teams' rows through \`asSystem\`.
  public async tick({ logger }: TickContext): Promise<void> {
    logger.info('Tick');
  }
}
`;
    return {
      files: { [`${await sourceFolder(root, module)}/agent/${name}.ts`]: text },
      next: `It runs as ${module}.${name} from the next start.`,
    };
  },
};
