import { translations } from '@/lib/i18n';
import { wordsOf, type FieldDescription, type ModelDescription } from '@/lib/models/description';
import { PageRegistry } from '@/lib/registries/page-registry';

/** A text, and each of its translations. */
export function inEveryLanguage(text: string): string[] {
  const catalogues = Object.values(translations().store.data).flatMap(
    (modules) => Object.values(modules) as Record<string, unknown>[],
  );
  return [text, ...catalogues.map((texts) => texts[text]).filter((words) => typeof words === 'string')];
}

/** Whatever any screen calls a field. */
export function labelsOf(model: ModelDescription, { key, name }: FieldDescription): string[] {
  const pages = PageRegistry.all({ path: '', modules: null }).filter((page) => page.model === model.key);
  return [wordsOf(name), ...pages.flatMap(({ labels }) => labels?.[key] ?? [])].flatMap(inEveryLanguage);
}
