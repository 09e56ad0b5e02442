import { ApiError } from '@/lib/core/errors';
import { describe, referencesTo } from '@/lib/schema/catalog';
import { mayRead } from '@/lib/api/may-read';
import { openPages } from '@/lib/pages/navigation';
import type { PageContext } from '@/lib/pages/page-context';
import type { Page } from '@/lib/registries/page-registry';
import type { Registered } from '@/lib/registries/registry';
import { apiSource } from './data-source.js';
import { describeScreen } from './describe-screen.js';
import { firstRows, type ModelPageData, type RelatedScreen } from './first-rows.js';
import type { Screen } from '@/lib/schema/screen';

/** The tables on a record's page. */
export function relatedScreens(context: PageContext, screen: Screen): RelatedScreen[] {
  const pages = openPages(context);
  const references = referencesTo(describe(screen.key)).filter(
    ({ model, field }) => !field.hidden && context.modules.has(field.module) && mayRead(model),
  );
  return references.flatMap(({ model, field }) => {
    const open = pages.find(({ page }) => page.model === model.key && (page.scope === 'site' || context.actor?.teamId));
    if (!open) return [];
    const other = describeScreen(context, open.page, open.href);
    const needsLabel =
      model.key === screen.key || references.filter((reference) => reference.model === model).length > 1;
    const title = needsLabel
      ? `${other.title} · ${other.fields.find(({ key }) => key === field.key)?.label}`
      : other.title;
    const related = { ...other, title, columns: other.columns.filter((key) => key !== field.key) };
    return { screen: related, key: field.key };
  });
}

export async function loadModelPage(context: PageContext, page: Registered<Page>): Promise<ModelPageData> {
  const href = openPages(context).find((open) => open.page === page)?.href;
  if (!href) throw new ApiError('forbidden', 'This page is closed.');
  const screen = describeScreen(context, page, href);
  const { id } = context.params;
  return firstRows(apiSource, screen, id === undefined ? [] : relatedScreens(context, screen), {
    id,
    search: context.search,
  });
}
