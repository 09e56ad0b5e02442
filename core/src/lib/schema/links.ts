import { invalidFields } from '@/lib/core/errors';
import { suggest } from '@/lib/core/suggest';
import { describe, memoised, referencesTo } from './catalog.js';
import { visibleFields, type FieldDescription, type ModelDescription } from './description.js';

/** How many relations a path may cross. */
export const MAX_HOPS = 3;

/** A relation, seen from one of its two sides. */
export interface Link {
  name: string;
  from: ModelDescription;
  to: ModelDescription;
  /** It belongs to `from`, or to `to` when the link is an inverse. */
  field: FieldDescription;
  inverse: boolean;
  list: boolean;
}

/** A field, and the way to it. */
export interface Path {
  links: Link[];
  field: FieldDescription;
}

/** Is told of each link that a query crosses, before anything beyond it is looked at. It throws to refuse. */
export type Follow = (link: Link) => void;

export const linksOf = memoised((from: ModelDescription): ReadonlyMap<string, Link> => {
  const own = visibleFields(from).flatMap((field): Link[] =>
    field.target
      ? [{ name: field.name, from, to: describe(field.target), field, inverse: false, list: field.many === true }]
      : [],
  );
  const inverses = referencesTo(from).flatMap(({ model: to, field }): Link[] =>
    field.inverse ? [{ name: field.inverse, from, to, field, inverse: true, list: true }] : [],
  );
  return new Map([...own, ...inverses].map((link) => [link.name, link]));
});

const byKey = memoised((model: ModelDescription) => new Map(visibleFields(model).map((field) => [field.key, field])));

export const findField = (model: ModelDescription, key: string): FieldDescription | undefined => byKey(model).get(key);

/** A hidden field gets the very answer that a missing one does. */
export function fieldOf(
  model: ModelDescription,
  key: string,
  parameter: string,
  others: readonly string[] = [],
): FieldDescription {
  const found = findField(model, key);
  if (found) return found;
  const hint = suggest(key, [...byKey(model).keys(), ...others]);
  throw invalidFields({ [parameter.slice(0, 100)]: `Unknown field \`${key.slice(0, 100)}\`. ${hint}` });
}

export const tooDeep = (parameter: string): Error =>
  invalidFields({ [parameter.slice(0, 100)]: `A path crosses at most ${MAX_HOPS} relations.` });

export function linksAlong(model: ModelDescription, names: string[], parameter: string, follow: Follow): Link[] {
  if (names.length > MAX_HOPS) throw tooDeep(parameter);
  const links: Link[] = [];
  for (const name of names) {
    const known = linksOf(links.at(-1)?.to ?? model);
    const link = known.get(name);
    if (!link)
      throw invalidFields({
        [parameter]: `Unknown relation \`${name.slice(0, 100)}\`. ${suggest(name, [...known.keys()])}`,
      });
    follow(link);
    links.push(link);
  }
  return links;
}

/** Reads `album.artist.name`, where each row has one such value or none. */
export function singlePath(model: ModelDescription, text: string, parameter: string, follow: Follow): Path {
  const names = text.split('.');
  const links = linksAlong(model, names.slice(0, -1), parameter, follow);
  const field = fieldOf(links.at(-1)?.to ?? model, names.at(-1) ?? '', parameter);
  const list = links.find((link) => link.list);
  if (list) throw invalidFields({ [parameter]: `\`${list.name}\` is a list, so a row has no one \`${text}\`.` });
  return { links, field };
}

/** The ways out of a model, the shorter first. It stops short of a length that would make them more than `most`. */
export function waysFrom(
  model: ModelDescription,
  most: number,
  wanted: (way: Link[]) => boolean = () => true,
): Link[][] {
  const ways: Link[][] = [];
  let last: Link[][] = [[]];
  for (let hops = 1; hops <= MAX_HOPS; hops++) {
    last = last.flatMap((way) => [...linksOf(way.at(-1)?.to ?? model).values()].map((link) => [...way, link]));
    last = last.filter(wanted);
    if (hops > 1 && ways.length + last.length > most) break;
    ways.push(...last);
  }
  return ways;
}

export const nameOfWay = (way: Link[]): string => way.map(({ name }) => name).join('.');
