import type { Readable } from 'node:stream';

/**
 * A Node stream as the body of a `Response`. It is read only as fast as the body is, and cancelling destroys it.
 * `Readable.toWeb` reads ahead, and may throw where nothing can catch it when it is cancelled.
 */
export function toBody(source: Readable): ReadableStream<Uint8Array> {
  // An error before the first read is kept, and told by that read.
  const chunks = source.on('error', () => undefined)[Symbol.asyncIterator]();
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const next = (await chunks.next()) as IteratorResult<Uint8Array>;
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      cancel: () => void source.destroy(),
    },
    { highWaterMark: 0 },
  );
}
