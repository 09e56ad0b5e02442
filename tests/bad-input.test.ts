import formats from 'ajv-formats';
import Ajv from 'ajv/dist/2020.js';
import pluralize from 'pluralize';
import { describe, expect, it } from 'vitest';
import { onProduct, useApp } from '@tests/kit';
import { ROOT } from './kit/files.js';
import { valuesFor } from './support/values-for.js';
import { roleOf } from '@/lib/api/dispatcher';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { resolveProducts } from '@/lib/modules/products';
import { stockNames } from '@/lib/modules/stock';
import { EndpointRegistry } from '@/lib/registries/endpoint-registry';

const app = useApp();
const SEED = Number(process.env.FUZZ_SEED ?? 9);
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 8);
const PRODUCTS = resolveProducts(await ModuleDiscovery.discover(ROOT)).map(({ module }) => module);

/** The routes of the modules that every product has are tried once. */
const tried = new Set<string>();
const encoded = (value) =>
  value === '%zz'
    ? value
    : encodeURIComponent((typeof value === 'string' ? value : JSON.stringify(value)).toWellFormed());

describe.each(PRODUCTS)('%s', (name) => {
  async function newCaller() {
    const client = await onProduct(app, name, 'owner');
    await app.sql('UPDATE "User" SET operator = true WHERE id = $1', [client.user.id]);
    return client;
  }

  it('refuses a stranger on every route that is not declared public', async () => {
    const product = app.running.products.find(({ module }) => module === name);
    const stranger = app.client.with({ host: new URL(product.url).host });
    const closed = EndpointRegistry.of(product).filter((endpoint) => roleOf(endpoint) !== 'public');
    const open = [];
    for (const { method, path } of closed) {
      const { status } = await stranger.send(method, path.replace(/\{.*?\}/g, crypto.randomUUID()));
      if (status !== 401) open.push(`${method} ${path}: ${status}`);
    }
    expect([closed.length > 50, open]).toEqual([true, []]);
  });

  it('says in its document what each route gives', async () => {
    const { paths } = (await (await newCaller()).get('/api/openapi.json')).body;
    const untyped = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).flatMap(([method, { responses, tags }]) => {
        const [{ schema }] = Object.values(Object.values(responses)[0].content);
        // A project's own actions need not declare their `output`.
        const isStock = tags[0] === 'core' || stockNames(ROOT).includes(tags[0]);
        return isStock && Object.keys(schema.properties?.data ?? schema).length === 0 ? `${method} ${path}` : [];
      }),
    );
    expect([Object.keys(paths).length > 50, untyped]).toEqual([true, []]);
  });

  it('answers any request as its document says, and never with a 500', { timeout: 600_000 }, async () => {
    let client = await newCaller();
    const document = (await client.get('/api/openapi.json')).body;
    const ajv = formats(
      new Ajv({ strict: false, code: { optimize: false }, formats: { 'idn-email': true, iri: true } }),
    ).addSchema(document, 'api');
    const faults = [];
    const [ids, served] = [new Map<string, string>(), new Set<string>()];
    const { valid, spoiled, nasty, pick } = valuesFor(document, SEED, (key) => ids.get(key.replace(/Ids?$/, '')));

    async function attempt(method, template, { parameters, requestBody }, isWrong) {
      const schema = requestBody?.content['application/json']?.schema;
      const settable = parameters.filter((one) => one.in !== 'header');
      const wrong = isWrong && pick([...(schema ? ['body', 'body'] : []), pick(settable)]);
      const valueOf = (one, key = one.name) => encoded(one === wrong ? nasty() : valid(one.schema, key));
      const owner = (at) => pluralize.singular(template.slice(0, at).split('/').at(-2));
      const path = template.replace(/\{(\w+)\}/g, (_, key, at) =>
        valueOf(
          settable.find((one) => one.name === key),
          key === 'id' ? owner(at) : key,
        ),
      );
      const asked = settable.filter((one) => one.in === 'query' && (one.required || one === wrong));
      const address = `${path}?${asked.map((one) => `${one.name}=${valueOf(one)}`).join('&')}`;
      const { id: _, ...sound } = (schema && valid(schema)) ?? {};
      const body = schema
        ? JSON.stringify(wrong === 'body' ? spoiled(sound, schema) : sound)
        : requestBody && Buffer.from(encoded(nasty()));
      const reply = await client.send(method.toUpperCase(), address, body);

      const { responses } = document.paths[template][method];
      const operation = `api#/paths/${encodeURIComponent(template.replaceAll('/', '~1'))}/${method}/responses/${reply.status}`;
      const pointer = `${reply.status < 300 ? operation : 'api#/components/responses/Failure'}/content/application~1json/schema`;
      // A blank or dotted parameter may lead to another route.
      const isElsewhere = wrong?.in === 'path' && reply.status < 300;
      const isJson = reply.status >= 300 || (reply.body && responses[reply.status]?.content['application/json']);
      const check = isJson && !isElsewhere && ajv.getSchema(pointer);
      const fault =
        reply.status >= 500 || (reply.status < 300 && !isElsewhere && !responses[reply.status])
          ? 'status'
          : check && !check(reply.body) && ajv.errorsText(check.errors);
      if (fault)
        faults.push(`${method} ${address.slice(0, 150)} ${String(body).slice(0, 200)}: ${reply.status}, ${fault}`);
      if (reply.status < 300) served.add(`${method} ${template}`);
      if (reply.status === 201 && reply.body.data?.id)
        ids.set(pluralize.singular(template.split('/').at(-1)), reply.body.data.id);
      if (reply.status === 201 && reply.body.data?.username) ids.set('username', reply.body.data.username);
      // It may have removed its own session, membership or team.
      if ([401, 403].includes(reply.status) && (await client.get('/api/team/members')).status !== 200)
        client = await newCaller();
    }

    // What creates comes first and twice, so that later requests have rows to name. What deletes comes last.
    const routes = Object.entries(document.paths)
      .flatMap(([template, methods]) =>
        Object.entries(methods).map(([method, operation]) => [method, template, operation]),
      )
      .filter(([method, template]) => tried.size < tried.add(`${method} ${template}`).size);
    const creating = routes.filter(([method, template]) => method === 'post' && !template.includes('{'));
    for (let round = 0; round < 3; round++) for (const route of creating) await attempt(...route, false);
    for (const route of routes.toSorted(([a], [b]) => Number(a === 'delete') - Number(b === 'delete')))
      for (let round = ROUNDS; round > 0; round--) await attempt(...route, round > 2);

    expect(faults).toEqual([]);
    expect(served.size / routes.length).toBeGreaterThan(0.5);
  });
});
