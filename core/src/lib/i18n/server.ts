import { AsyncLocalStorage } from 'node:async_hooks';
import type { ApiActor } from '@/lib/core/actor';
import { platform } from '@/lib/core/platform';
import { GlobHelper } from '@/lib/modules/glob-helper';
import type { Product } from '@/lib/modules/products';
import { DEFAULT_VIEWER, setViewerSource, translations, type Catalogues, type Viewer } from './index.js';

const MAX_LANGUAGES = 20;

const storage = new AsyncLocalStorage<Viewer>();
setViewerSource(() => storage.getStore() ?? DEFAULT_VIEWER);

export function withViewer<T>(viewer: Viewer, work: () => T): T {
  return storage.run(viewer, work);
}

export async function loadCatalogues(module: string): Promise<void> {
  for (const { name, load } of GlobHelper.catalogues(module)) {
    translations().addResourceBundle(name, module, JSON.parse((await load()).trim()), false, true);
  }
}

function textsIn(language: string, product: Product): Catalogues[string] {
  const all = Object.entries((translations().getDataByLanguage(language) ?? {}) as Catalogues[string]);
  return Object.fromEntries(all.filter(([module]) => module === 'core' || product.modules.has(module)));
}

const baseOf = (locale: string): string => locale.split('-')[0] ?? locale;

/** What a page needs in the browser. */
export function cataloguesFor({ language }: Viewer, product: Product): Catalogues {
  return Object.fromEntries([language, baseOf(language), 'en'].map((name) => [name, textsIn(name, product)]));
}

function valid<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Browsers list languages in the order of preference, and a script on each page keeps the zone in a cookie. */
export function viewerOf(acceptLanguage: string | null, zone: string | undefined, product: Product): Viewer {
  const tags = (acceptLanguage ?? '').split(',', MAX_LANGUAGES).map((tag) => tag.split(';')[0]?.trim() ?? '');
  const locales = tags.flatMap((tag) => valid(() => Intl.DateTimeFormat.supportedLocalesOf(tag)) ?? []);
  const language = locales
    .flatMap((locale) => [locale, baseOf(locale)])
    .find((name) => Object.keys(textsIn(name, product)).length > 0);
  const themes = platform().modules.filter(({ type, name }) => type === 'theme' && product.modules.has(name));
  return {
    locale: locales[0] ?? DEFAULT_VIEWER.locale,
    language: language ?? DEFAULT_VIEWER.language,
    timeZone:
      (zone ? valid(() => new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone) : undefined) ??
      DEFAULT_VIEWER.timeZone,
    themes: themes.map(({ name }) => name).reverse(),
  };
}

/** What a person has chosen in their profile wins over what their browser says. */
export function applyPreferences({ locale, timeZone }: ApiActor, product: Product): void {
  const current = storage.getStore();
  if (!current) return;
  const chosen = viewerOf(locale ?? current.locale, timeZone ?? current.timeZone, product);
  Object.assign(
    current,
    locale && { locale: chosen.locale, language: chosen.language },
    timeZone && { timeZone: chosen.timeZone, zoneIsChosen: true },
  );
}
