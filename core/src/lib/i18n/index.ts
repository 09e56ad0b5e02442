import { createInstance, type i18n } from 'i18next';
import { pageData } from '@/lib/core/page-data';

/** Who is looking, as far as words, numbers and dates go. */
export interface Viewer {
  /** For numbers and dates. */
  locale: string;
  /** For words: the first of the viewer's languages that the product has a catalogue for. */
  language: string;
  timeZone: string;
  /** True when the zone comes from their profile, not from their browser. */
  zoneIsChosen?: boolean;
  /** Their catalogues are asked first, the latest one first, so a theme can reword any module. */
  themes: string[];
}

/** Texts by language, then module, then their English wording. */
export type Catalogues = Record<string, Record<string, Record<string, string>>>;

declare module '@/lib/core/page-data' {
  interface PageData {
    viewer: Viewer;
    catalogues: Catalogues;
  }
}

export type Translate = (text: string, values?: Record<string, string | number>) => string;

export const DEFAULT_VIEWER: Viewer = { locale: 'en', language: 'en', timeZone: 'UTC', themes: [] };

let source = (): Viewer => pageData()?.viewer ?? DEFAULT_VIEWER;
let instance: i18n | undefined;

export const viewer = (): Viewer => source();

/** The server calls this, since it has a viewer for each request. */
export function setViewerSource(next: () => Viewer): void {
  source = next;
}

export function translations(): i18n {
  if (instance) return instance;
  instance = createInstance();
  // A key is the English text itself, so nothing in it is syntax. React and Astro do the escaping.
  void instance.init({
    resources: pageData()?.catalogues ?? {},
    fallbackLng: 'en',
    keySeparator: false,
    nsSeparator: false,
    returnEmptyString: false,
    initAsync: false,
    interpolation: { escapeValue: false },
  });
  return instance;
}

/** A module's `t`. `t('{{count}} selected', { count })` looks the text up in `src/locales/<language>.json`. */
export function translator(module: string): Translate {
  return (text, values) => {
    const { language, themes } = viewer();
    const count = typeof values?.['count'] === 'number' ? values['count'] : undefined;
    const replace = count === undefined ? values : { ...values, count: count.toLocaleString(viewer().locale) };
    return translations().t(text, { lng: language, ns: [...themes, module, 'core'], count, replace: replace ?? {} });
  };
}

export const t = translator('core');
