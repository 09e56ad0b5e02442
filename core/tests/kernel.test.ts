import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tempFolder, writeFiles } from '@tests/kit/files';
import { PathTable } from '@/lib/core/path-table';
import { loadEnvFile, parseSettings } from '@/lib/core/settings';
import { formatNumber, fromTyped, toTyped } from '@/lib/i18n/format';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { productFor, resolveProducts } from '@/lib/modules/products';
import { nextPath } from '@/lib/pages/page-context';
import { matches, Registry } from '@/lib/registries/registry';

function discover(configs) {
  const root = tempFolder();
  writeFiles(
    root,
    Object.fromEntries(
      Object.entries(configs).map(([name, config]) => [
        `modules/${name}/module.config.mjs`,
        `export default ${JSON.stringify(config)};`,
      ]),
    ),
  );
  return ModuleDiscovery.discover(root);
}

describe('modules', () => {
  it('load by phase, then order, then name, but after what they require', async () => {
    const modules = await discover({
      a: { type: 'theme' },
      b: { order: 1, requires: ['e'] },
      c: {},
      d: { order: 2 },
      e: { order: 99 },
      f: { type: 'integration', order: 0 },
      g: { type: 'provider' },
      h: { type: 'core' },
    });
    expect(modules.map(({ name }) => name).join('')).toBe('hgebdcfa');
  });

  it.each([
    [{ a: { requires: ['b'] }, b: { requires: ['c'] }, c: { requires: ['a'] } }, /cycle: a → b → c → a/],
    [{ a: { requires: ['gone'] } }, /`a` requires `gone`, which is missing/],
    [{ a: { requires: ['b'] }, b: { enabled: false } }, /which is disabled/],
    [{ a: { requires: ['b'] }, b: { type: 'theme' } }, /comes after its own/],
    [{ auth: {} }, /reserved/],
    [{ My_Module: {} }, /cannot name a module/],
  ])('refuse %j', async (configs, message) => {
    await expect(discover(configs)).rejects.toThrow(message);
  });
});

describe('a product', () => {
  const theme = (product) => ({ type: 'theme', product: { name: 'P', ...product } });
  const configs = {
    base: { type: 'core' },
    loose: {},
    named: { requires: ['needed'] },
    needed: {},
    off: { enabled: false },
    main: theme({ default: true }),
    side: theme({ hosts: ['side.example'], modules: ['named', 'needed'] }),
  };

  it('holds core, what it names and what that requires; the default also gets the rest', async () => {
    const products = resolveProducts(await discover(configs), { PUBLIC_SITE_URL_SIDE: 'https://app.example' }, 80);
    expect(products.map(({ modules }) => [...modules])).toEqual([
      ['base', 'loose', 'main'],
      ['base', 'needed', 'named', 'side'],
    ]);
    expect(
      ['SIDE.example:443', 'app.example', 'other.example', undefined].map((host) => productFor(products, host).module),
    ).toEqual(['side', 'side', 'main', 'main']);
  });

  it.each([
    [{ PUBLIC_SITE_URL_SIED: 'https://a.example' }, /Did you mean `PUBLIC_SITE_URL_SIDE`/],
    [{ PUBLIC_SITE_URL: 'https://side.example' }, /share the host/],
  ])('refuses %j', async (urls, message) => {
    const modules = await discover(configs);
    expect(() => resolveProducts(modules, urls)).toThrow(message);
  });
});

describe('a registry', () => {
  it.each([
    ['*', '/a', true],
    ['/*', '/', true],
    ['/a/*', '/a', true],
    ['/a/*', '/a/b/c', true],
    ['/a/*', '/ab', false],
    ['/a', '/a/b', false],
  ])('matches %s against %s', (pattern, path, result) => {
    expect(matches(pattern, { path })).toBe(result);
  });

  it("lets the last entry that applies win, among the product's modules", () => {
    const registry = new Registry();
    const winner = (path, ...modules) => registry.select({ path, modules: new Set(modules) }, 'a')?.module;
    registry.register({ id: 'a', module: 'feature' });
    const remove = registry.register({ id: 'a', module: 'theme', match: ({ path }) => path !== '/plain' });
    expect([
      winner('/', 'feature', 'theme'),
      winner('/plain', 'feature', 'theme'),
      winner('/', 'feature'),
      winner('/'),
    ]).toEqual(['theme', 'feature', 'feature', undefined]);
    registry.register({ id: 'a', module: 'feature' });
    expect(registry.all({ path: '/', modules: null })).toMatchObject([{ module: 'feature' }]);
    remove();
    expect(winner('/', 'theme')).toBeUndefined();
  });
});

it('finds the most exact path first', () => {
  const table = new PathTable(['/a/{...rest}', '/a/{id}', '/a/new', '/a/{id}/b'].map((path) => ({ path })));
  expect(table.find('/a/new/').map(({ entry }) => entry.path)).toEqual(['/a/new', '/a/{id}', '/a/{...rest}']);
  expect(table.find('/a/x%2Fy/b').map(({ params }) => params)).toEqual([{ id: 'x/y' }, { rest: 'x/y/b' }]);
});

describe('settings', () => {
  it.each([
    { PORT: 'abc' },
    { PORT: '70000' },
    { DATABASE_URL: 'mysql://me:hunter2@db/app' },
    { RATE_LIMIT: 'no' },
    { PUBLIC_SITE_URL: 'example.com' },
    { CORS_ORIGINS: '*' },
    { NEXUS_SECRET: 'hunter2' },
  ])('name a bad %j in one line, and never its value', (given) => {
    expect(() => parseSettings('/', given)).toThrow(
      new RegExp(`^Bad setting: ${Object.keys(given)[0]} (?!.*hunter2).*$`),
    );
  });

  it('come from .env, however it was saved, unless the environment has them', () => {
    const root = tempFolder();
    writeFiles(root, { '.env': Buffer.from('\uFEFFPORT=5000\r\nHOST="0.0.0.0"\r\n', 'utf16le') });
    const environment = { HOST: '::1' };
    loadEnvFile(root, environment);
    expect(parseSettings(root, environment)).toMatchObject({ port: 5000, host: '::1', corsOrigins: [] });
  });
});

it('never sends anyone to another site after signing in', () => {
  const piece = fc.constantFrom('/', '\\', '\t', '\n', ' ', 'evil.example', 'https:', '@', '.', '%2f', 'javascript:');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
      expect(new URL(nextPath(`?next=${encodeURIComponent(pieces.join(''))}`), 'https://ours.example').origin).toBe(
        'https://ours.example',
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
});

it.each(['en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE', 'pt-BR'])(
  'reads back a number as it is shown or typed in %s',
  (locale) => {
    fc.assert(
      fc.property(fc.bigInt(-(10n ** 20n), 10n ** 20n), fc.constantFrom('', '.5', '.125', '.0001'), (whole, part) => {
        const value = `${whole}${part}`;
        expect([toTyped(value, locale), formatNumber(value, locale)].map((text) => fromTyped(text, locale))).toEqual([
          value,
          value,
        ]);
      }),
      { seed: 1 },
    );
  },
);
