import { createHash } from 'node:crypto';
import pluralize from 'pluralize';

const MAX_IDENTIFIER = 63;

const upperFirst = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
export const lowerFirst = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);
export const pascalOf = (kebab: string): string => kebab.split(/[- ]/).map(upperFirst).join('');
export const camelOf = (kebab: string): string => lowerFirst(pascalOf(kebab));

/** Only the last word changes: `SalesPerson` gives `SalesPeople`. */
function lastWord(name: string, change: (word: string) => string): string {
  return name.replace(/[A-Z]?[a-z0-9]+$|$/, (word) => (word ? change(word) : change('x') === 'x' ? '' : 's'));
}

export const pluralOf = (name: string): string => lastWord(name, (word) => pluralize.plural(word));
export const singularOf = (name: string): string => lastWord(name, (word) => pluralize.singular(word));

/** A model's or enum's name in the database and in Prisma. One named like its module takes no prefix. */
export function storedName(module: string, name: string): string {
  const prefix = pascalOf(module);
  return name === prefix || name === singularOf(prefix) ? name : prefix + name;
}

export function relationKey(name: string, many: boolean | undefined): string {
  return many ? `${singularOf(name)}Ids` : `${name}Id`;
}

/** PostgreSQL would cut a long name short without a word, and two might then collide. */
export function constraintName(...parts: string[]): string {
  const name = parts.join('_');
  if (name.length <= MAX_IDENTIFIER) return name;
  return `${name.slice(0, MAX_IDENTIFIER - 9)}_${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}

export function fitsDatabase(name: string): boolean {
  return Buffer.byteLength(name) <= MAX_IDENTIFIER;
}
