import { vi } from 'vitest';
import type { HttpClient } from './http-client.js';

/** Opens a live stream as this client. `heard` grows by a model's key at each change. */
export async function listen({ url, headers }: HttpClient, models: string) {
  const leaving = new AbortController();
  const response = await fetch(`${url}/api/live/events?models=${models}`, {
    headers: headers as Record<string, string>,
    signal: leaving.signal,
  });
  let text = '';
  const stream = {
    ended: false,
    heard: () => [...text.matchAll(/"model":"(.*?)"/g)].map(([, model]) => model),
    [Symbol.dispose]: () => leaving.abort(),
  };
  void response
    .body!.pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (chunk) => void (text += chunk) }))
    .catch(() => undefined)
    .finally(() => (stream.ended = true));
  await vi.waitUntil(() => text.includes('event: ready'), { timeout: 15_000 });
  return stream;
}
