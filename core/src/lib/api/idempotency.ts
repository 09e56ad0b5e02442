import { createCipheriv, createDecipheriv, createHash, createHmac, randomBytes } from 'node:crypto';
import { clock } from '@/lib/core/clock';
import { asSystem } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { platform } from '@/lib/core/platform';
import { runStatement } from '@/lib/core/sql/run-statement';
import type { APIContext } from './context.js';
import type { Answer } from './dispatcher.js';
import { toJson } from './to-json.js';

const KEPT_MS = 24 * 60 * 60 * 1000;
const MAX_KEY_LENGTH = 255;

const derive = (...parts: unknown[]): Buffer => createHmac('sha256', platform().secret).update(toJson(parts)).digest();
const oldest = (): Date => new Date(clock.now().getTime() - KEPT_MS);

async function query<Row extends object>(text: string, values: unknown[]): Promise<Row[]> {
  return (await asSystem('answers are kept apart from all tenant data', () => runStatement<Row>({ text, values })))
    .rows;
}

// An answer may hold a secret that is stored nowhere else, such as a new key. Only the caller's key opens it.
function seal(key: Buffer, text: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  const body = Buffer.concat([cipher.update(text), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString('base64');
}

function open(key: Buffer, sealed: string): string {
  const bytes = Buffer.from(sealed, 'base64');
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12)).setAuthTag(bytes.subarray(12, 28));
  return Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]).toString();
}

async function digestOf(context: APIContext): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of context.file?.stream() ?? context.request.clone().body ?? []) hash.update(chunk);
  return hash.digest('hex');
}

/**
 * Runs `work` once for each key and caller, and gives a repeat the first answer. The key is claimed in the work's own
 * transaction, so a repeat that overlaps waits, and a failure frees the key.
 */
export async function once(key: string, context: APIContext, work: () => Promise<Answer>): Promise<Answer> {
  if (key.length < 1 || key.length > MAX_KEY_LENGTH) {
    throw new ApiError('invalid', `Idempotency-Key must have 1 to ${MAX_KEY_LENGTH} characters.`);
  }
  const { actor } = context.locals;
  const caller = [actor?.id ?? context.clientAddress, actor?.teamId, key];
  const id = derive('id', caller).toString('base64url');
  const body = context.body ?? (await digestOf(context));
  const fingerprint = derive('request', context.operation.path, context.query.toString(), body).toString('base64url');

  const claimed = await query(
    `INSERT INTO nexus.idempotency AS kept VALUES ($1, $2, NULL, $3)
     ON CONFLICT (key) DO UPDATE SET fingerprint = $2, response = NULL, created_at = $3 WHERE kept.created_at < $4
     RETURNING 1`,
    [id, fingerprint, clock.now(), oldest()],
  );
  if (claimed.length === 0) {
    const [kept] = await query<{ fingerprint: string; response: string | null }>(
      'SELECT fingerprint, response FROM nexus.idempotency WHERE key = $1',
      [id],
    );
    if (kept?.fingerprint !== fingerprint)
      throw new ApiError('conflict', 'This Idempotency-Key was used for another request.');
    if (!kept.response) throw new ApiError('conflict', 'The request with this Idempotency-Key is already done.');
    return JSON.parse(open(derive('seal', caller), kept.response)) as Answer;
  }

  const answer = await work();
  if (!(answer instanceof Response)) {
    await query('UPDATE nexus.idempotency SET response = $2 WHERE key = $1', [
      id,
      seal(derive('seal', caller), toJson(answer)),
    ]);
  }
  return answer;
}

export async function pruneIdempotencyKeys(): Promise<void> {
  await query('DELETE FROM nexus.idempotency WHERE created_at < $1', [oldest()]);
}
