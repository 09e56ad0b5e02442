import { fieldViews } from '@generated/client';
import { z } from 'zod';
import { roleOf } from '@/lib/api/dispatcher';
import { currentOperation } from '@/lib/core/context';
import { PathTable } from '@/lib/core/path-table';
import { translator, viewer } from '@/lib/i18n';
import { describe, referencesTo } from '@/lib/schema/catalog';
import { titleField, type FieldDescription, type ModelDescription } from '@/lib/schema/description';
import { mayRead } from '@/lib/api/may-read';
import { inSentence, wordsOf } from '@/lib/schema/words';
import type { Product } from '@/lib/modules/products';
import { openPages } from '@/lib/pages/navigation';
import type { PageContext } from '@/lib/pages/page-context';
import { EndpointRegistry, type Endpoint } from '@/lib/registries/endpoint-registry';
import type { Page } from '@/lib/registries/page-registry';
import type { Registered } from '@/lib/registries/registry';
import { RoleRegistry } from '@/lib/registries/role-registry';
import type { RowAction, Screen, ScreenField, Subject } from '@/lib/schema/screen';

const DEFAULT_COLUMNS = 6;
const BUILT_IN_LABELS: Record<string, string> = { createdAt: 'Created', updatedAt: 'Updated' };

function nounFor(model: ModelDescription, name: string): string {
  const label = translator(model.module)(wordsOf(name));
  // Whether a noun keeps its capital inside a sentence is for a translation to say.
  return viewer().language.startsWith('en') ? inSentence(label) : label;
}

function cascadesOf(model: ModelDescription): string[] {
  const reached = new Set<ModelDescription>();
  const follow = (from: ModelDescription): void => {
    for (const { model: next, field } of referencesTo(from)) {
      if (field.onDelete !== 'cascade' || field.many || reached.has(next)) continue;
      reached.add(next);
      follow(next);
    }
  };
  follow(model);
  return [...reached].filter(({ scope }) => scope !== 'system').map((one) => nounFor(one, one.plural));
}

function subjectOf(model: ModelDescription, context: PageContext): Subject {
  return {
    key: model.key,
    path: model.path,
    noun: nounFor(model, model.name),
    titleKey: titleField(model)?.key,
    searchable: model.fields.some((field) => field.search),
    href: openPages(context).find(({ page }) => page.model === model.key)?.href ?? null,
  };
}

function screenField(field: FieldDescription, page: Registered<Page>, context: PageContext): ScreenField {
  const t = translator(field.module);
  const label = page.labels?.[field.key];
  const target = field.target ? describe(field.target) : undefined;
  const view = (kind: string): string | undefined =>
    [`${page.module}${page.path} ${field.key} ${kind}`].find((key) => key in fieldViews);
  return {
    ...field,
    default: field.hidden ? undefined : field.default,
    optional: field.optional ?? (field.hidden && field.default !== undefined),
    label: label
      ? translator(page.module)(label)
      : t((field.builtIn ? BUILT_IN_LABELS[field.key] : undefined) ?? wordsOf(field.name)),
    options: field.values?.map((value) => ({ value, label: t(wordsOf(value)) })),
    related: target && mayRead(target) ? subjectOf(target, context) : undefined,
    display: view('display'),
    input: view('input'),
  };
}

function defaultColumns(model: ModelDescription, fields: ScreenField[]): string[] {
  const title = titleField(model)?.key;
  const brief = fields.filter(
    ({ key, type, builtIn, hidden }) => !builtIn && !hidden && key !== title && type !== 'text' && type !== 'json',
  );
  return [...(title ? [title] : []), ...brief.map(({ key }) => key), 'createdAt'].slice(0, DEFAULT_COLUMNS);
}

/** A POST below a row that needs nothing but the row's id can be a button. */
function rowAction(model: ModelDescription, { method, path, handler, module }: Registered<Endpoint>): RowAction[] {
  const { input, summary } = handler.options;
  const [, last] = new RegExp(`^/api${model.path}/\\{\\}/([\\w-]+)$`).exec(PathTable.shapeOf(path)) ?? [];
  if (method !== 'POST' || !last || !(input instanceof z.ZodObject)) return [];
  const needsMore = Object.entries(input.shape).some(
    ([name, schema]) => !PathTable.parametersOf(path).includes(name) && !z.safeParse(schema, undefined).success,
  );
  const t = translator(module);
  return needsMore
    ? []
    : [{ path: path.slice('/api'.length), title: t(wordsOf(last)), summary: summary && t(summary) }];
}

/** Controls follow the routes that this viewer may really call. */
export function describeScreen(context: PageContext, page: Registered<Page>, href: string): Screen {
  const model = describe(page.model);
  const allowed = EndpointRegistry.of(currentOperation().product as Product).filter((endpoint) =>
    RoleRegistry.allows(context.actor, roleOf(endpoint)),
  );
  const serves = (method: string, tail: string): boolean =>
    allowed.some(({ id }) => id === `${method} /api${model.path}${tail}`);
  const shown = model.fields.filter(({ builtIn, key, module }) =>
    builtIn ? key in BUILT_IN_LABELS || page.columns?.includes(key) : context.modules.has(module),
  );
  const fields = shown.map((field) => screenField(field, page, context));
  return {
    ...subjectOf(model, context),
    href,
    title: translator(page.module)(page.title),
    fields,
    columns: page.columns ?? defaultColumns(model, fields),
    can: { create: serves('POST', ''), update: serves('PATCH', '/{}'), delete: serves('DELETE', '/{}') },
    cascades: cascadesOf(model),
    actions: allowed.flatMap((endpoint) => rowAction(model, endpoint)),
  };
}
