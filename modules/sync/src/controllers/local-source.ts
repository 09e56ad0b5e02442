import { v7 as uuidv7 } from 'uuid';
import { searcher } from '@/lib/i18n/text';
import { watch } from '@modules/live';
import { isNexusError, NexusError, type Page } from '@/lib/api';
import { idsOf, nounOf, type Data, type FieldDescription, type WireRow } from '@/lib/models/description';
import { apiSource, type DataSource, type SourceModel, type SourceQuery } from '@/lib/screens';
import type { Link } from '../coordinators/link.js';
import { allLinks, linkOf } from '../coordinators/links.js';
import type { SyncedModel } from '../domain/protocol.js';
import { runQuery } from '../domain/query.js';
import { relatedRows } from '../store/lookups.js';
import { syncedScopes } from '../store/scopes.js';
import { verdict } from './verdict.js';

/** Generated screens, on the local copy. */
class LocalSource implements DataSource {
  public readonly local = true;
  private readonly link: Link;
  private readonly model: SyncedModel;

  public constructor(link: Link, model: SyncedModel) {
    this.link = link;
    this.model = model;
  }

  public async list({ skip = 0, take = 50, include, ...query }: SourceQuery): Promise<Page<WireRow>> {
    const { key: model, fields } = this.model;
    const searched = query.search
      ? fields.filter(({ search, target }) => search && target).map(({ name }) => name)
      : [];
    const stored = this.link.replica.rows(model);
    const rows = searched.length > 0 ? await this.including(stored, searched) : stored;
    const all = runQuery(rows, fields, query, (key) => this.field(key), this.model.searched);
    const meta = { total: all.length, nextCursor: skip + take < all.length ? 'more' : null };
    return { data: await this.including(all.slice(skip, skip + take), include), meta };
  }

  public async get(id: string, { include }: { include?: string[] } = {}): Promise<WireRow> {
    // A link may be newer than the copy.
    if (!this.link.replica.get(this.model.key, id) && this.link.connectivity === 'online') await this.link.sync();
    return (await this.including([this.row(id)], include))[0] as WireRow;
  }

  public async create(data: Data): Promise<WireRow> {
    const id = uuidv7();
    await verdict(this.link, await this.link.writer.create(this.model.key, id, data));
    return this.link.replica.get(this.model.key, id) ?? { ...data, id };
  }

  public async update(id: string, { version, ...data }: Data): Promise<WireRow> {
    const row = this.row(id);
    if (version !== undefined && version !== row['version'])
      throw new NexusError({ code: 'stale', message: 'It has changed.' });
    await verdict(this.link, await this.link.writer.update(this.model.key, id, data));
    return this.link.replica.get(this.model.key, id) ?? row;
  }

  public async delete(id: string): Promise<void> {
    await verdict(this.link, await this.link.writer.delete(this.model.key, id));
  }

  public async act(path: string, title: string): Promise<void> {
    await verdict(this.link, await this.link.writer.act({ path, title }));
  }

  public watch(changed: () => void): () => void {
    const { replica } = this.link;
    const shown = [this.model.key, ...this.model.fields.flatMap(({ target }) => target ?? [])];
    let last = shown.map((key) => replica.rows(key));
    changed();
    return replica.subscribe(() => {
      const before = last;
      last = shown.map((key) => replica.rows(key));
      if (last.some((rows, at) => rows !== before[at])) changed();
    });
  }

  private row(id: string): WireRow {
    const row = this.link.replica.get(this.model.key, id);
    if (!row) throw new NexusError({ code: 'not_found', message: `There is no such ${nounOf(this.model.name)}.` });
    return row;
  }

  private field(key: string): FieldDescription {
    const found = this.model.fields.find((field) => field.key === key && !field.hidden);
    if (!found) throw new NexusError({ code: 'invalid', message: `Unknown field \`${key}\`.` });
    return found;
  }

  private async including(rows: WireRow[], names: readonly string[] = []): Promise<WireRow[]> {
    const { replica } = this.link;
    const shown = rows.map((row) => ({ ...row }));
    for (const { name, key, many, target = '' } of this.model.fields.filter((field) => names.includes(field.name))) {
      const known = new Map(
        (target in this.model.lookups ? await relatedRows(replica, target) : []).map((row) => [row.id, row]),
      );
      const find = (id: string): WireRow | undefined =>
        replica.get(target, id) ?? known.get(id) ?? seen.get(`${target} ${id}`);
      for (const row of shown) {
        const found = idsOf(row[key]).flatMap((id) => find(id) ?? []);
        row[name] = many ? found : (found[0] ?? null);
      }
    }
    return shown;
  }
}

/** The rows of other models that this page has listed, as a picker does, by model and id. */
const seen = new Map<string, WireRow>();

/** The API. With no connection, a list falls back on the rows that synced ones refer to. */
function remoteSource(model: SourceModel): DataSource {
  const source = apiSource(model);
  const fetchList = source.list.bind(source);
  async function list(query: SourceQuery): Promise<Page<WireRow>> {
    const page = await fetchList(query).catch(async (error: unknown) => {
      if (!isNexusError(error, 'unavailable') || query.total) throw error;
      const known = (await Promise.all(allLinks().map(({ replica }) => relatedRows(replica, model.key)))).flat();
      const isFound = searcher(query.search ?? '');
      const matches = (row: WireRow): boolean => isFound(Object.values(row));
      if (known.length === 0) throw error;
      return { data: known.filter(matches), meta: { nextCursor: null } };
    });
    for (const row of page.data) seen.set(`${model.key} ${row.id}`, row);
    return page;
  }
  return Object.assign(source, { list, watch: (changed: () => void) => watch(model.key, changed) });
}

/** Until its first copy has come, a synced model is served by the API like any other. */
export async function sourceOf(model: SourceModel): Promise<DataSource> {
  const scope = syncedScopes()[model.key];
  const link = scope && linkOf(scope);
  await link?.opened;
  const described = link?.replica.describe(model.key);
  if (link && described) return new LocalSource(link, described);
  const source = remoteSource(model);
  if (!link) return source;
  const both = (changed: () => void): (() => void) => {
    const stops = [watch(model.key, changed), link.replica.subscribe(changed)];
    return () => stops.forEach((stop) => stop());
  };
  return Object.assign(source, { watch: both });
}
