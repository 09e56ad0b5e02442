import { parseDocument, visit, type Document } from 'yaml';
import { wikiLink, type Link, type Spelling } from './links.js';
import { frontMatterOf, WIKI_LINK } from './syntax.js';

const ANY_LINK = new RegExp(WIKI_LINK.source.replace('^!?', ''), 'g');

/** With this schema every value is the text that was written. Undefined if it is nested beyond all reason. */
function parse(yaml: string): Document | undefined {
  return /[[{]{40}|(- ){40}/.test(yaml)
    ? undefined
    : parseDocument(yaml.replace(/\r(?!\n)/g, '\n'), { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
}

/** Each property with its values, as text. Undefined if the note has none, or they are not valid YAML. */
export function propertiesOf(text: string): [name: string, values: string[]][] | undefined {
  const place = frontMatterOf(text);
  const yaml = place && parse(text.slice(place.from, place.to));
  if (!yaml || yaml.errors.length > 0) return undefined;
  // With no quotes, `[[Note]]` reads as a list in a list.
  const show = (value: unknown): string =>
    Array.isArray(value)
      ? `[[${value.flat().map(show).join(', ')}]]`
      : typeof value === 'string'
        ? value
        : JSON.stringify(value ?? '');
  try {
    const values: unknown = yaml.toJS({ mapAsMap: false }) ?? {};
    if (typeof values !== 'object' || Array.isArray(values)) return undefined;
    return Object.entries(values as object).map(([name, value]) => [name, [value ?? []].flat().map(show)]);
  } catch {
    return undefined;
  }
}

export function tagsInProperties(text: string): string[] {
  const lists = propertiesOf(text)?.filter(([name]) => /^tags?$/i.test(name)) ?? [];
  return lists.flatMap(([, values]) => values.flatMap((value) => value.match(/[^\s,#]+/g) ?? []));
}

export function linksInProperties(text: string): Link[] {
  const place = frontMatterOf(text);
  const yaml = place ? text.slice(place.from, place.to) : '';
  if (!place || !yaml.includes('[[')) return [];
  const quoted: [number, number, Spelling][] = [];
  visit(parse(yaml) ?? null, {
    Scalar(_, { type, range }) {
      if (range && type?.startsWith('QUOTE'))
        quoted.push([range[0], range[1], type === 'QUOTE_SINGLE' ? 'single' : 'double']);
    },
  });
  return [...yaml.matchAll(ANY_LINK)].map(({ 1: inner = '', index }) =>
    wikiLink(inner, place.from + index + 2, quoted.find(([from, to]) => from < index && index < to)?.[2]),
  );
}
