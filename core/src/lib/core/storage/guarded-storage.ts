import { Readable } from 'node:stream';
import { ApiError, diskFull } from '../errors.js';
import { measurements } from '../measurements.js';
import { checkKey, type StorageProvider } from './storage-provider.js';

type Operation = 'put' | 'get' | 'delete' | 'list';

/** For the next bytes of a file. Time in which nobody asks for them does not count. */
const CHUNK_MS = 20_000;

function failure(operation: Operation, cause: unknown): ApiError {
  measurements.emit('storageError', { operation });
  const message = 'The file storage is not available. Try again shortly.';
  return diskFull(cause) ?? new ApiError('unavailable', message, undefined, { cause });
}

function withDeadline(source: Readable): Readable {
  let timer: NodeJS.Timeout | undefined;
  const output = new Readable({
    read() {
      timer ??= setTimeout(() => source.destroy(new Error(`No bytes came for ${CHUNK_MS / 1000} s.`)), CHUNK_MS);
      source.resume();
    },
    destroy(error, done) {
      clearTimeout(timer);
      source.destroy();
      done(error);
    },
  });
  const arrive = (chunk: Buffer | null): void => {
    clearTimeout(timer);
    timer = undefined;
    if (!output.push(chunk)) source.pause();
  };
  source.pause().on('data', arrive);
  source.on('end', () => arrive(null));
  source.on('error', (error) => output.destroyed || output.destroy(failure('get', error)));
  // It may fail before its reader has begun, who then finds out.
  return output.on('error', () => undefined);
}

/** A provider's failures become one refusal, with the cause for the log, and are counted. */
export class GuardedStorage implements StorageProvider {
  private readonly provider: StorageProvider;

  public constructor(provider: StorageProvider) {
    this.provider = provider;
  }

  public async put(key: string, body: AsyncIterable<Uint8Array>): Promise<void> {
    let ofBody: { error: unknown } | undefined;
    async function* watched(): AsyncGenerator<Uint8Array> {
      const chunks = body[Symbol.asyncIterator]();
      const next = (): Promise<IteratorResult<Uint8Array>> =>
        chunks.next().catch((error: unknown) => Promise.reject((ofBody = { error }).error as Error));
      try {
        for (let chunk = await next(); !chunk.done; chunk = await next()) yield chunk.value;
      } finally {
        await chunks.return?.();
      }
    }
    await this.provider.put(checkKey(key), watched()).catch((error: unknown) => {
      throw ofBody ? ofBody.error : failure('put', error);
    });
  }

  public async get(key: string): Promise<Readable | undefined> {
    const source = await this.provider
      .get(checkKey(key))
      .catch((error: unknown) => Promise.reject(failure('get', error)));
    return source && withDeadline(source);
  }

  public async delete(key: string): Promise<void> {
    await this.provider.delete(checkKey(key)).catch((error: unknown) => Promise.reject(failure('delete', error)));
  }

  public async *list(): AsyncGenerator<string> {
    try {
      yield* this.provider.list();
    } catch (error) {
      throw failure('list', error);
    }
  }
}
