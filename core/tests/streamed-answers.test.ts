import { Readable } from 'node:stream';
import { expect, it, onTestFinished } from 'vitest';
import { useApp } from '@tests/kit';
import { beginGet } from '@tests/support/servers';
import { defineApi } from '@/lib/api/api-docs';
import { toBody } from '@/lib/core/web-stream';
import { HookSystem } from '@/lib/modules/hooks';
import { EndpointRegistry } from '@/lib/registries/endpoint-registry';

const app = useApp();

function serve(answer) {
  const path = `/api/${crypto.randomUUID()}`;
  EndpointRegistry.add('GET', path, defineApi(answer, { anonymous: true }));
  return path;
}

const endless = () =>
  new Readable({
    read() {
      this.push(Buffer.alloc(65_536));
    },
  });
const mute = () => {
  const source = new Readable({ read: () => undefined });
  source.push('Hello');
  return source;
};

it.each([
  ['while it pours', endless, toBody],
  ['while it has nothing to say', mute, toBody],
  ['behind Node’s own adapter', mute, (source) => Readable.toWeb(source)],
])('closes the source of an answer whose reader leaves %s', async (_, open, adapt) => {
  const source = open().on('error', () => undefined);
  const download = beginGet(
    app.client,
    serve(() => new Response(adapt(source))),
  );
  await download.response;
  download.hangUp();
  await expect.poll(() => source.destroyed).toBe(true);
});

it('closes it when the reader left before it was opened, or asked for the head alone', async () => {
  const [asked, gone] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  const [late, unwanted] = [endless(), endless()];
  const download = beginGet(
    app.client,
    serve(async () => {
      asked.resolve();
      await gone.promise;
      return new Response(toBody(late));
    }),
  );
  await asked.promise;
  download.hangUp();
  const head = await app.client.send(
    'HEAD',
    serve(() => new Response(toBody(unwanted))),
  );
  gone.resolve();
  await expect.poll(() => [head.status, late.destroyed, unwanted.destroyed]).toEqual([200, true, true]);
});

it('breaks off when the source fails, and tells the error trackers', async () => {
  const seen = [];
  onTestFinished(HookSystem.on('platform.error', ({ error }) => seen.push(error.message)));
  const source = mute();
  const response = await beginGet(
    app.client,
    serve(() => new Response(toBody(source))),
  ).response;
  source.destroy(new Error('The disk went'));
  await expect(response.toArray()).rejects.toThrow('aborted');
  await expect.poll(() => seen).toEqual(['The disk went']);
});
