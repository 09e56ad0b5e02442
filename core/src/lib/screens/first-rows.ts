import { isNexusError, type Page as RowPage } from '@/lib/api';
import type { WireRow } from '@/lib/schema/values';
import type { DataSource } from './data-source.js';
import { PAGE_SIZE, queryOf, RELATED_PAGE_SIZE } from './list-state.js';
import { includesOf, titleOf, type Screen } from '@/lib/schema/screen';

export interface FirstPage {
  state: string;
  page?: RowPage<WireRow>;
  error?: string;
}

/** The rows of another model that refer to a record. */
export interface RelatedList {
  screen: Screen;
  /** The relation that they refer to it by. */
  key: string;
  first: FirstPage;
}

export type ModelPageData =
  | { kind: 'list'; screen: Screen; first: FirstPage }
  | { kind: 'record'; screen: Screen; row: WireRow; title: string; related: RelatedList[] };

export type RelatedScreen = Omit<RelatedList, 'first'>;

async function firstPage(source: DataSource, screen: Screen, state: string, take: number): Promise<FirstPage> {
  try {
    return { state, page: await source.list(queryOf(screen, state, take)) };
  } catch (error) {
    // A bad filter in the address, or a server that is away, is for the table to show, with a way out.
    if (isNexusError(error) && (error.status === 400 || (error.status === 503 && typeof document !== 'undefined')))
      return { state, error: error.message };
    throw error;
  }
}

/** What a generated screen first shows, so that it arrives filled in. With an `id` that is a record, and else the list. */
export async function firstRows(
  open: (screen: Screen) => DataSource | Promise<DataSource>,
  screen: Screen,
  related: RelatedScreen[],
  { id, search }: { id: string | undefined; search: string },
): Promise<ModelPageData> {
  const source = await open(screen);
  if (id === undefined)
    return { kind: 'list', screen, first: await firstPage(source, screen, search.slice(1), PAGE_SIZE) };
  const row = await source.get(id, { include: includesOf(screen) });
  const lists = related.map(async (other) => ({
    ...other,
    first: await firstPage(await open(other.screen), other.screen, `${other.key}.eq=${row.id}`, RELATED_PAGE_SIZE),
  }));
  return { kind: 'record', screen, row, title: titleOf(screen, row), related: await Promise.all(lists) };
}
