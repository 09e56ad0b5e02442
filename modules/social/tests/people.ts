import { expect } from 'vitest';
import { PIXEL } from '@tests/kit/pictures';
import { onProduct } from '@tests/kit/products';

let count = 0;

/** Calls below `/api/social` that must succeed, and give their data. */
export function socialOf(client) {
  async function call(method: string, path: string, body?: unknown) {
    const reply = await client.send(method, `/api/social${path}`, body);
    expect(reply.body.error).toBeUndefined();
    return reply.body.data;
  }
  return {
    client,
    call,
    read: (path: string) => call('GET', path),
    texts: async (path: string) => (await call('GET', path)).map(({ content }) => content),
    status: async (method: string, path: string, body?: unknown) =>
      (await client.send(method, `/api/social${path}`, body)).status,
    write: (content: string, more = {}) => call('POST', '/posts', { content, ...more }),
    to: ({ username }, verb: string, method = 'POST') => call(method, `/profiles/${username}/${verb}`),
    picture: async () =>
      (await client.with({ 'content-type': 'image/png' }).post('/api/files?name=p.png', PIXEL)).body.data,
  };
}

/** Someone new on ArcNexus, with a profile. */
export async function personOn(app, more = {}) {
  const social = socialOf(await onProduct(app, 'arcnexus', 'user'));
  const { id, username } = await social.call('POST', '/profiles', { username: `Person${++count}`, ...more });
  return { ...social, id, username };
}

export const visitorOn = (app) =>
  socialOf(
    app.client.with({ host: new URL(app.running.products.find(({ module }) => module === 'arcnexus').url).host }),
  );
