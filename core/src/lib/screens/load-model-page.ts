import { isNexusError, type Page as RowPage } from '@/lib/api';
import { ApiError } from '@/lib/core/errors';
import { describe, referencesTo } from '@/lib/models/catalog';
import { mayRead } from '@/lib/models/reading';
import type { WireRow } from '@/lib/models/values';
import { openPages } from '@/lib/pages/navigation';
import type { PageContext } from '@/lib/pages/page-context';
import type { Page } from '@/lib/registries/page-registry';
import type { Registered } from '@/lib/registries/registry';
import { apiSource } from './data-source.js';
import { describeScreen } from './describe-screen.js';
import { PAGE_SIZE, queryOf, RELATED_PAGE_SIZE } from './list-state.js';
import { includesOf, titleOf, type Screen } from './screen.js';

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

async function firstPage(screen: Screen, state: string, take: number): Promise<FirstPage> {
  try {
    return { state, page: await apiSource(screen).list(queryOf(screen, state, take)) };
  } catch (error) {
    // A bad filter in the address is for the table to show, with a way out.
    if (isNexusError(error) && error.status === 400) return { state, error: error.message };
    throw error;
  }
}

function relatedLists(context: PageContext, screen: Screen, row: WireRow): Promise<RelatedList[]> {
  const pages = openPages(context);
  const references = referencesTo(describe(screen.key)).filter(
    ({ model, field }) => !field.hidden && context.modules.has(field.module) && mayRead(model),
  );
  return Promise.all(
    references.flatMap(({ model, field }) => {
      const open = pages.find(
        ({ page }) => page.model === model.key && (page.scope === 'site' || context.actor?.teamId),
      );
      if (!open) return [];
      const other = describeScreen(context, open.page, open.href);
      const needsLabel =
        model.key === screen.key || references.filter((reference) => reference.model === model).length > 1;
      const title = needsLabel
        ? `${other.title} · ${other.fields.find(({ key }) => key === field.key)?.label}`
        : other.title;
      const related = { ...other, title, columns: other.columns.filter((key) => key !== field.key) };
      return firstPage(related, `${field.key}.eq=${row.id}`, RELATED_PAGE_SIZE).then((first) => ({
        screen: related,
        key: field.key,
        first,
      }));
    }),
  );
}

/** What a generated screen first shows, so that it arrives filled in. */
export async function loadModelPage(context: PageContext, page: Registered<Page>): Promise<ModelPageData> {
  const href = openPages(context).find((open) => open.page === page)?.href;
  if (!href) throw new ApiError('forbidden', 'This page is closed.');
  const screen = describeScreen(context, page, href);
  const { id } = context.params;
  if (id === undefined)
    return { kind: 'list', screen, first: await firstPage(screen, context.search.slice(1), PAGE_SIZE) };
  const row = await apiSource(screen).get(id, { include: includesOf(screen) });
  return {
    kind: 'record',
    screen,
    row,
    title: titleOf(screen, row),
    related: await relatedLists(context, screen, row),
  };
}
