import { invalidFields } from '@/lib/core/errors';
import { searchWords } from '@/lib/i18n/search-text';
import { memoised } from '@/lib/schema/catalog';
import { isText, titleField, type FieldDescription, type ModelDescription } from '@/lib/schema/description';
import { linksOf, type Link } from '@/lib/schema/links';

export interface Search {
  /** As it was typed. */
  text: string;
  words: string[];
  /** The relations whose rows are looked in too. */
  links: Link[];
}

export const searchFields = memoised((model: ModelDescription) =>
  model.fields.filter((field) => field.search && isText(field)),
);

/** A related row is found by its own search fields, or else by its name. */
export function relatedSearchFields(model: ModelDescription): FieldDescription[] {
  return searchFields(model).length > 0 ? searchFields(model) : [titleField(model) ?? []].flat();
}

/** Undefined for a blank one. It passes over the relations that `mayFollow` refuses. */
export function readSearch(
  model: ModelDescription,
  text: string,
  mayFollow: (link: Link) => boolean,
): Search | undefined {
  const words = searchWords(text);
  if (words.length === 0) return undefined;
  if (!model.fields.some((field) => field.search))
    throw invalidFields({ search: 'This model has no fields to search.' });
  const links = [...linksOf(model).values()].filter((link) => !link.inverse && link.field.search && mayFollow(link));
  return { text, words, links };
}
