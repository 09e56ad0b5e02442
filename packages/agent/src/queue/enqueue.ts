import type { JobInsert } from 'pg-boss';
import { v7 as uuidv7 } from 'uuid';
import { z } from 'zod';
import { assertStorable } from '@/lib/core/read-json';
import { zodRefusal } from '@/lib/api/refusals';
import { toJson } from '@/lib/api/to-json';
import { currentOperation, type Operation } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { signals } from '@/lib/core/signals';
import { suggest } from '@/lib/core/suggest';
import { traceparent } from '@/lib/core/tracing';
import { transaction } from '@/lib/core/transaction';
import { catalog, type Processor } from '../catalog.js';
import type { Processors } from '../registry.js';
import { joined, LOSSES_ALLOWED, ownerOf, query, queue, TOPICS, type Envelope } from './boss.js';

const MAX_PAYLOAD_BYTES = 4 * 2 ** 20;
const MAX_DELAY_SECONDS = 10 * 366 * 24 * 3600;
const BATCH = 500;

export const jobOptionsSchema = z.strictObject({
  delaySeconds: z.number().min(0).max(MAX_DELAY_SECONDS).optional(),
  priority: z.int().min(-100).max(100).optional().describe('A higher one runs first. Default: 0.'),
  key: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe('While a job with this key is pending or running, no other is queued.'),
});

export interface JobOptions extends z.input<typeof jobOptionsSchema> {
  /** For a job with no actor: those of one group take turns with other groups, as a team's do. */
  group?: string;
}
export type JobType = keyof Processors;
export type PayloadOf<Type extends JobType> = z.input<Processors[Type]['schema']>;

export interface Queued {
  id: string;
  /** True when `id` is of an earlier job with the same key. */
  duplicate: boolean;
}

export interface Order extends JobOptions {
  payload: unknown;
}

type Row = JobInsert<Envelope> & { id: string; singletonKey: string };

/** The payload as it will be stored. That is what the schema has to accept: JSON turns a Date into text, say. */
export async function checkPayload({ instance }: Processor, given: unknown): Promise<unknown> {
  const text = toJson({ payload: given ?? {} });
  if (Buffer.byteLength(text) > MAX_PAYLOAD_BYTES)
    throw new ApiError('too_large', 'A job’s payload may have at most 4 MiB.');
  const { payload } = JSON.parse(text) as Order;
  assertStorable(payload, 'payload');
  const { error } = await instance.schema.safeParseAsync(payload);
  if (!error) return payload;
  throw zodRefusal(new z.ZodError(error.issues.map((issue) => ({ ...issue, path: ['payload', ...issue.path] }))));
}

export async function rowFor(
  processor: Processor,
  { payload, group, ...options }: Order,
  cause: Operation,
  event?: string,
): Promise<Row> {
  const { delaySeconds = 0, priority, key } = jobOptionsSchema.parse(options);
  const { actor, correlationId, product } = cause;
  const id = uuidv7();
  return {
    id,
    priority,
    startAfter: delaySeconds.toFixed(3),
    retryLimit: LOSSES_ALLOWED,
    group: { id: group && !actor ? `${ownerOf(actor)} ${group}` : ownerOf(actor) },
    // The queue's policy allows one live job for each key, so a job with none needs one that nothing shares.
    singletonKey: key === undefined ? id : `${ownerOf(actor)} ${key}`,
    data: {
      payload: await checkPayload(processor, payload),
      actor: actor && { ...actor, sessionId: undefined },
      event,
      product: product?.module ?? null,
      correlationId,
      traceparent: traceparent(),
    },
  };
}

async function insertBatch(type: string, rows: Row[]): Promise<Queued[]> {
  const inserted = new Set(await queue().boss.insert(type, rows, { db: joined, returnId: true }));
  const queued: Queued[] = [];
  for (const row of rows) {
    if (inserted.has(row.id)) {
      queued.push({ id: row.id, duplicate: false });
      continue;
    }
    const [earlier] = await query<{ id: string }>(
      `SELECT id FROM pgboss.job_common
       WHERE name = $1 AND COALESCE(singleton_key, '') = $2 AND state <= 'active' AND policy = 'exclusive'`,
      [type, row.singletonKey],
    );
    // The one that was in the way may have ended since.
    queued.push(...(earlier ? [{ id: earlier.id, duplicate: true }] : await insertBatch(type, [row])));
  }
  return queued;
}

export function insertRows(type: string, rows: Row[]): Promise<Queued[]> {
  return transaction(async () => {
    const queued: Queued[] = [];
    for (let at = 0; at < rows.length; at += BATCH)
      queued.push(...(await insertBatch(type, rows.slice(at, at + BATCH))));
    await signals.publish(TOPICS.queued, type);
    return queued;
  });
}

/** Queues jobs as the current actor, inside the current transaction. A payload that the schema refuses is a 400. */
export const jobs = {
  async enqueue<Type extends JobType>(type: Type, payload: PayloadOf<Type>, options: JobOptions = {}): Promise<Queued> {
    return (await jobs.enqueueMany(type, [{ ...options, payload }]))[0] as Queued;
  },

  async enqueueMany<Type extends JobType>(
    type: Type,
    orders: (JobOptions & { payload: PayloadOf<Type> })[],
  ): Promise<Queued[]> {
    queue();
    const processor = catalog.processors.get(type);
    if (!processor)
      throw new Error(`No enabled module has the job type ${type}. ${suggest(type, catalog.processors.keys())}`);
    const operation = currentOperation();
    return insertRows(type, await Promise.all(orders.map((order) => rowFor(processor, order, operation))));
  },
};
