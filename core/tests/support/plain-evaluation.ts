// What a query means, said plainly over rows in memory. It shares no code with the compiler.
import { Decimal } from '@prisma/client/runtime/index-browser';

/** For each model and relation: the other model, and the key that holds the link here (`own`) or there (`back`). */
export const LINKS = {
  artist: { albums: { to: 'album', back: 'artistId' }, contracts: { to: 'contract', back: 'artistId' } },
  album: {
    artist: { to: 'artist', own: 'artistId' },
    tracks: { to: 'track', back: 'albumId' },
    playlists: { to: 'playlist', back: 'albumIds' },
  },
  track: {
    album: { to: 'album', own: 'albumId' },
    contract: { to: 'contract', own: 'contractId' },
    original: { to: 'track', own: 'originalId' },
    covers: { to: 'track', back: 'originalId' },
    playlists: { to: 'playlist', back: 'trackIds' },
  },
  playlist: { albums: { to: 'album', own: 'albumIds' }, tracks: { to: 'track', own: 'trackIds' } },
  contract: { artist: { to: 'artist', own: 'artistId' } },
};

export const KINDS = ['song', 'live', '12-inch'];

export const isList = ({ own, back }: { own?: string; back?: string }) => Boolean(back) || own.endsWith('Ids');

const collator = new Intl.Collator('en');

function compare(key, a, b) {
  if (key.endsWith('price')) return new Decimal(a).cmp(b);
  if (key.endsWith('kind')) return KINDS.indexOf(a) - KINDS.indexOf(b);
  if (/(name|title|country|terms)$/.test(key)) return collator.compare(a, b);
  return a < b ? -1 : Number(a > b);
}

function passes(key, value, operator, wanted) {
  if (operator === 'isNull') return (Array.isArray(value) ? value.length === 0 : value === null) === wanted;
  if (operator === 'ne') return !passes(key, value, 'eq', wanted);
  if (operator === 'in') return wanted.some((one) => passes(key, value, 'eq', one));
  if (value === null) return false;
  if (Array.isArray(value)) return value.includes(wanted);
  if (operator === 'contains') return value.toLowerCase().includes(wanted.toLowerCase());
  const order = compare(key, value, wanted);
  return { eq: order === 0, gt: order > 0, gte: order >= 0, lt: order < 0, lte: order <= 0 }[operator];
}

/** `keys` are `[name, descending, value of a row]`. NULLs come last. */
const sorted = (rows, keys) =>
  rows.toSorted((x, y) => {
    for (const [name, descending, valueOf] of keys) {
      const [a, b] = [valueOf(x), valueOf(y)];
      const order =
        a === null || b === null
          ? Number(a === null) - Number(b === null)
          : compare(name, a, b) * (descending ? -1 : 1);
      if (order !== 0) return order;
    }
    return 0;
  });

const SEARCHED = {
  artist: ['name'],
  album: ['title', 'artist'],
  track: ['name', 'album', 'contract'],
  playlist: ['name', 'albums'],
  contract: ['terms'],
};
const fold = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The rows that one reader can see, by model. The others are simply not there. */
export class World {
  private readonly tables;

  public constructor(tables) {
    this.tables = tables;
  }

  public related(model, row, name) {
    const { to, own, back } = LINKS[model][name];
    if (!row) return [];
    if (own) return [row[own]].flat().flatMap((id) => this.tables[to].find((other) => other.id === id) ?? []);
    return this.tables[to].filter((other) => [other[back]].flat().includes(row.id));
  }

  public valueAt(model, row, path) {
    const [name, ...rest] = path.split('.');
    if (rest.length === 0) return row?.[name] ?? null;
    return this.valueAt(LINKS[model][name].to, this.related(model, row, name)[0], rest.join('.'));
  }

  public matches(model, row, where) {
    return Object.entries(where).every(([key, filter]) => {
      if (key === 'AND') return filter.every((part) => this.matches(model, row, part));
      if (key === 'OR') return filter.some((part) => this.matches(model, row, part));
      if (key === 'NOT') return !this.matches(model, row, filter);
      const link = LINKS[model][key];
      if (!link)
        return Object.entries(filter).every(([operator, wanted]) => passes(key, row?.[key] ?? null, operator, wanted));
      const others = this.related(model, row, key);
      const fits = (part) => (other) => this.matches(link.to, other, part);
      if ('isNull' in filter) return (others.length === 0) === filter.isNull;
      if (!isList(link)) return fits(filter)(others[0]);
      if (filter.every) return others.every(fits(filter.every));
      return filter.none ? !others.some(fits(filter.none)) : others.some(fits(filter.some ?? filter));
    });
  }

  public find(model, { where, search = '' }) {
    const textsOf = (row) =>
      SEARCHED[model].flatMap((key) => {
        const to = LINKS[model][key]?.to;
        return to ? this.related(model, row, key).map((other) => other[SEARCHED[to][0]]) : row[key];
      });
    const isFound = (row) => search.split(' ').every((word) => fold(textsOf(row).join(' ')).includes(fold(word)));
    return this.tables[model].filter((row) => this.matches(model, row, where) && isFound(row));
  }

  public list(model, query) {
    const terms = (query.orderBy.length > 0 ? query.orderBy : ['createdAt:desc']).map((term) => term.split(':'));
    const keys = [...terms, ['id', terms.at(-1)[1]]];
    return sorted(
      this.find(model, query),
      keys.map(([path, direction]) => [path, direction === 'desc', (row) => this.valueAt(model, row, path)]),
    );
  }

  /** The ids along an included path, nested as they are in the answer. */
  public included(model, row, [name, ...rest]) {
    if (!name) return row.id;
    const link = LINKS[model][name];
    const others = this.related(model, row, name);
    const ordered = link.back
      ? sorted(
          others,
          ['createdAt', 'id'].map((key) => [key, true, (one) => one[key]]),
        )
      : others;
    return [row.id, ordered.map((other) => this.included(link.to, other, rest))];
  }

  public summary(model, query) {
    const groupOf = (row, term) => {
      const [path, period] = term.split(':');
      const value = this.valueAt(model, row, path);
      return value && period ? `${value.slice(0, 7)}-01` : value;
    };
    const found = this.find(model, query);
    const groups =
      query.groupBy.length > 0
        ? [...Map.groupBy(found, (row) => JSON.stringify(query.groupBy.map((term) => groupOf(row, term)))).values()]
        : [found];
    const measured = (rows, term) => {
      if (term === 'count') return rows.length;
      const [word, path] = term.split(':');
      const values = sorted(
        rows.map((row) => this.valueAt(model, row, path)).filter((value) => value !== null),
        [[path, false, (value) => value]],
      );
      if (word === 'distinct') return new Set(values).size;
      if (word !== 'sum') return values.at(word === 'min' ? 0 : -1) ?? null;
      const sum = Decimal.clone({ precision: 60 }).sum(0, ...values);
      return path.endsWith('price') ? sum.toFixed() : sum.toNumber();
    };
    const rows = groups.map((own) =>
      Object.fromEntries([
        ...query.groupBy.map((term) => [term, groupOf(own[0], term)]),
        ...query.measure.map((term) => [term, measured(own, term)]),
      ]),
    );
    return sorted(
      rows,
      query.groupBy.map((term) => [term, false, (row) => row[term]]),
    );
  }
}
