import type { ErrorBody, PageMeta, ServiceResponse, Success } from '@nexus/sdk';
import { z } from 'zod';
import { currentOperation } from '@/lib/core/context';
import { ApiError, RateLimited } from '@/lib/core/errors';
import { MAX_BODY_BYTES } from '@/lib/core/read-json';
import type { Endpoint } from '@/lib/registries/endpoint-registry';
import { toFailure } from './dispatcher.js';
import { callEndpoint } from './in-process.js';
import { toJson } from './to-json.js';

const MAX_CALLS = 500;
const MAX_ANSWERS = 32 * 2 ** 20;

const call = z.strictObject({
  method: z.preprocess(
    (method) => (typeof method === 'string' ? method.toUpperCase() : method),
    z.enum(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']),
  ),
  path: z
    .string()
    .max(16_000)
    .startsWith('/api/', 'Must begin with /api/.')
    .describe('Such as `/api/crm/contacts?take=5`.'),
  body: z.unknown().optional(),
});

const tooMany = `At most ${MAX_CALLS} calls.`;

export const batchSchema = z.strictObject({ requests: z.array(call).max(MAX_CALLS, tooMany) });

/** Each call is checked by itself, so that a fault in one names its index. */
const outline = z.strictObject({ requests: z.array(z.unknown()).max(MAX_CALLS, tooMany) });

class CallFailed extends ApiError {
  private readonly index: number;

  public constructor(index: number, { code, message, fields }: ErrorBody) {
    super(code, `The call at index ${index} failed, so nothing was saved. ${message}`, fields);
    this.index = index;
  }

  public override toBody(): ErrorBody {
    return { ...super.toBody(), index: this.index };
  }
}

const notJson = (): ApiError =>
  new ApiError('invalid', 'A batch holds only calls that take and give JSON, and can be undone.');

function admit({ path, handler: { options } }: Endpoint, body: unknown): void {
  if (path === '/api/batch') throw new ApiError('invalid', 'A batch cannot hold another.');
  if (
    options.raw ||
    options.stream ||
    options.spool ||
    options.gives ||
    options.anonymous ||
    options.transaction === false
  )
    throw notJson();
  if (body !== undefined && Buffer.byteLength(toJson(body)) > (options.maxBody ?? MAX_BODY_BYTES))
    throw new ApiError('too_large', 'The body is too large for this route.');
}

async function run(given: unknown): Promise<Success<unknown>> {
  const { method, path: address, body } = call.parse(given);
  const [path = ''] = address.split('?', 1);
  const query = new URLSearchParams(address.slice(path.length));
  const answer = await callEndpoint({ method, path, query, body, actor: currentOperation().actor }, (endpoint) =>
    admit(endpoint, body),
  );
  if (!(answer instanceof Response)) return answer as Success<unknown>;
  await answer.body?.cancel();
  throw notJson();
}

/** Runs calls in order, as the current actor and in the current transaction. The first that fails undoes all. */
export async function runBatch(input: unknown): Promise<ServiceResponse<unknown[]>> {
  const [data, calls]: [unknown[], (PageMeta | null)[]] = [[], []];
  let size = 0;
  for (const [index, given] of outline.parse(input).requests.entries()) {
    try {
      const answer = await run(given);
      if ((size += toJson(answer).length) > MAX_ANSWERS)
        throw new ApiError(
          'too_large',
          `The answers come to over ${MAX_ANSWERS / 2 ** 20} MiB. Read less in one batch.`,
        );
      data.push(answer.data);
      calls.push(answer.meta ?? null);
    } catch (error) {
      const failed = new CallFailed(index, toFailure(error).error);
      throw error instanceof RateLimited ? Object.assign(error, { toBody: () => failed.toBody() }) : failed;
    }
  }
  return { success: true, data, ...(calls.some(Boolean) && { meta: { nextCursor: null, calls } }) };
}
