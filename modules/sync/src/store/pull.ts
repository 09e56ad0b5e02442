import type { WireRow } from '@/lib/models/description';
import { pack, unpack } from '../domain/pack-rows.js';
import type { Pulled, SyncedModel } from '../domain/protocol.js';
import { bucketOf, type Bucket, type Database, type Head } from './database.js';
import { patience, type Remote } from './push.js';
import type { Replica } from './replica.js';

interface News extends Pick<Pulled, 'cursor' | 'counts'> {
  models: SyncedModel[] | undefined;
  /** By model and id. Null for a row that has gone. */
  rows: Map<string, Map<string, WireRow | null>>;
}

/** Every page before any is applied, so that a transaction shows whole or not at all. */
async function fetchNews({ connection, user, scope }: Remote, from: string | undefined): Promise<News> {
  const news: News = { models: undefined, rows: new Map(), counts: {}, cursor: from ?? '' };
  const put = (model: string, id: string, row: WireRow | null): unknown =>
    news.rows.set(model, (news.rows.get(model) ?? new Map<string, WireRow | null>()).set(id, row));
  for (;;) {
    const query = new URLSearchParams({ user, scope, ...(news.cursor && { cursor: news.cursor }) });
    const { data } = await connection.send<Pulled>({ method: 'GET', path: '/sync/pull', query, signal: patience() });
    if (data.models) Object.assign(news, { models: data.models, rows: new Map() });
    for (const [model, rows] of Object.entries(data.rows)) for (const row of rows) put(model, row.id, row);
    for (const [model, ids] of Object.entries(data.gone)) for (const id of ids) put(model, id, null);
    Object.assign(news, { cursor: data.cursor, counts: data.counts });
    if (!data.more) return news;
  }
}

async function bucketsAfter({ buckets }: Database, news: News, revision: number): Promise<Bucket[]> {
  const made = new Map<string, Bucket>();
  // Emptied, not deleted, so that other tabs notice.
  for (const [model, name] of news.models ? await buckets.toCollection().primaryKeys() : [])
    made.set(`${model} ${name}`, { model, name, revision, rows: pack([]) });
  for (const [model, changed] of news.rows) {
    const groups = [...Map.groupBy(changed, ([id]) => bucketOf(id))];
    const stored = news.models ? [] : await buckets.bulkGet(groups.map(([name]) => [model, name]));
    for (const [at, [name, entries]] of groups.entries()) {
      const kept = unpack(stored[at]?.rows).filter(({ id }) => !changed.has(id));
      const rows = pack([...kept, ...entries.flatMap(([, row]) => row ?? [])]);
      made.set(`${model} ${name}`, { model, name, revision, rows });
    }
  }
  return [...made.values()];
}

async function countsAgree({ buckets }: Database, { counts }: News, made: Bucket[]): Promise<boolean> {
  for (const [model, count] of Object.entries(counts)) {
    const stored = await buckets.where('[model+name]').between([model, ''], [model, '~']).toArray();
    const all = new Map(
      [...stored, ...made.filter((one) => one.model === model)].map(({ name, rows }) => [name, rows]),
    );
    if ([...all.values()].reduce((sum, rows) => sum + unpack(rows).length, 0) !== count) return false;
  }
  return true;
}

/** Brings the server's rows up to date. The outbox is touched only to drop what those rows now hold. */
export async function pull(replica: Replica, remote: Remote): Promise<void> {
  const { database } = replica;
  for (let afresh = false; ;) {
    const [head, outbox] = await database.atomically('r', () =>
      Promise.all([database.head(), database.outbox.toArray()]),
    );
    // Only what was answered before the request began is sure to be in its answer.
    const answered = outbox.flatMap(({ state, seq = 0 }) => (state === 'answered' ? seq : []));
    const news = await fetchNews(remote, afresh ? undefined : head.cursor);
    if (!news.models && news.cursor === head.cursor && answered.length + Object.keys(news.counts).length === 0) return;

    const result = await replica.change(async () => {
      // Another tab has applied a pull meanwhile, which may be the newer.
      if ((await database.head()).revision !== head.revision) return 'overtaken';
      const next: Head = { revision: head.revision + 1, cursor: news.cursor, models: news.models ?? head.models };
      const made = await bucketsAfter(database, news, next.revision);
      if (!news.models && !(await countsAgree(database, news, made))) return 'astray';
      await database.buckets.bulkPut(made);
      await database.values.put(next, 'head');
      await database.outbox.bulkDelete(answered);
      return 'done';
    });
    if (result === 'done') return;
    afresh = result === 'astray';
  }
}
