import { seeded } from '../bench/figures.js';

const NASTY = [
  [
    '',
    ' ',
    '\0',
    '\ud800',
    '%',
    '%zz',
    '../..',
    "'; --",
    '<b>',
    '😀',
    'x'.repeat(3000),
    '__proto__',
    '0000-00-00',
    '9999-12-31T23:59:59-23:00',
    'Europe/Nowhere',
  ],
  [
    null,
    true,
    0,
    -1,
    0.5,
    2 ** 31,
    1e308,
    '1e999',
    [],
    [[]],
    [null],
    {},
    { constructor: 1 },
    '00000000-0000-0000-0000-000000000000',
  ],
].flat();

const FORMATS = {
  email: 'a@example.com',
  'idn-email': 'a@example.com',
  uri: 'https://example.com/',
  iri: 'https://example.com/',
  date: '2027-02-28',
  'date-time': '2027-02-28T10:00:00Z',
};

/** Seeded values for the schemas of an OpenAPI document. `idFor` gives the id that a name most likely means. */
export function valuesFor(document, seed: number, idFor: (name: string) => string | undefined) {
  const random = seeded(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const resolved = (schema) => (schema.$ref ? document.components.schemas[schema.$ref.split('/').at(-1)] : schema);

  function valid(given = {}, name = '') {
    const schema = resolved(given);
    const { properties = {}, required = [], format, minimum = 1, maximum = Infinity } = schema;
    if (schema.anyOf ?? schema.oneOf) return valid(pick(schema.anyOf ?? schema.oneOf), name);
    if (schema.enum ?? 'const' in schema) return pick(schema.enum ?? [schema.const]);
    const type = pick([schema.type].flat());
    if (type === 'null') return null;
    if (type === 'boolean') return random() < 0.5;
    if (type === 'integer' || type === 'number') return Math.min(Math.max(minimum, 1), maximum);
    if (type === 'array')
      return Array.from({ length: Math.max(schema.minItems ?? 0, pick([0, 1])) }, () => valid(schema.items, name));
    if (type === 'object') {
      const keys = Object.keys(properties).filter((key) => required.includes(key) || random() < 0.25);
      return Object.fromEntries(keys.map((key) => [key, valid(properties[key], key)]));
    }
    const word = `${schema.pattern ? '' : 'w'}${Math.floor(random() * 1e6)}`;
    return idFor(name) ?? (format === 'uuid' ? crypto.randomUUID() : (FORMATS[format] ?? word));
  }

  const nasty = () => pick(NASTY);

  /** The same, with one part of it wrong. */
  function spoiled(value, schema = {}) {
    const keys = Object.keys(resolved(schema).properties ?? {});
    if (keys.length === 0 || random() < 0.1) return nasty();
    const key = pick(keys);
    return { ...value, [key]: spoiled(value?.[key], resolved(schema).properties[key]) };
  }

  return { valid, spoiled, nasty, pick };
}
