import { invalidFields } from '@/lib/core/errors';
import { LIST_PARAMETERS, OPERATORS, type ModelDescription } from '@/lib/schema/description';
import { fieldOf, findField, linksOf, MAX_HOPS, tooDeep, type Follow, type Link } from '@/lib/schema/links';
import { conditionsOn } from '@/lib/schema/list-query';
import { admitsNothing, allOf, anyOf, condition, EVERYTHING, not, some, type Filter } from './filter.js';

const MAX_NESTING = 10;
/** Beside those at the top on the model's own fields, of which there can be only so many. */
const MAX_CONDITIONS = 200;

/** Where in a `where` the reading is. */
interface Place {
  model: ModelDescription;
  /** The relations that led here, each with a dot after it. */
  prefix: string;
  hops: number;
  nesting: number;
}

const isObject = (value: unknown): value is object =>
  value !== null && typeof value === 'object' && !Array.isArray(value);

const has = (model: ModelDescription, name: string): boolean =>
  findField(model, name) !== undefined || linksOf(model).has(name);

const refuse = (name: string, message: string): Error => invalidFields({ [name.slice(0, 100)]: message });

class WhereReader {
  private readonly follow: Follow;
  private conditions = 0;

  public constructor(follow: Follow) {
    this.follow = follow;
  }

  public read(where: unknown, place: Place): Filter {
    if (!isObject(where)) throw refuse(place.prefix.slice(0, -1) || 'where', 'A filter must be an object.');
    return allOf(Object.entries(where).map(([key, given]: [string, unknown]) => this.entry(key, given, place)));
  }

  private count(more: number): void {
    this.conditions += more;
    if (this.conditions > MAX_CONDITIONS) throw refuse('where', `At most ${MAX_CONDITIONS} conditions.`);
  }

  private entry(key: string, given: unknown, place: Place): Filter {
    const { model, prefix } = place;
    if (given === undefined) return EVERYTHING;
    if (key === 'AND' || key === 'OR' || key === 'NOT') return this.logic(key, given, place);
    const link = linksOf(model).get(key);
    if (link) return this.related(link, given, place);
    const field =
      findField(model, key) ?? fieldOf(model, key, prefix + key, [...linksOf(model).keys(), ...LIST_PARAMETERS]);
    const conditions = conditionsOn(field, given, prefix + key);
    if (place.hops + place.nesting > 0) this.count(conditions.length);
    return allOf(conditions.map(condition));
  }

  private logic(key: string, given: unknown, place: Place): Filter {
    if (place.nesting >= MAX_NESTING) throw refuse('where', `AND, OR and NOT nest at most ${MAX_NESTING} deep.`);
    if (key === 'OR' && !Array.isArray(given)) throw refuse(place.prefix + key, 'Takes a list of filters.');
    const parts = (Array.isArray(given) ? given : [given]).map((item: unknown) => {
      const before = this.conditions;
      const part = this.read(item, { ...place, nesting: place.nesting + 1 });
      // One that says nothing is work too.
      if (this.conditions === before) this.count(1);
      return part;
    });
    return key === 'AND' ? allOf(parts) : key === 'OR' ? anyOf(parts) : not(anyOf(parts));
  }

  private related(link: Link, given: unknown, { prefix, hops, nesting }: Place): Filter {
    const name = prefix + link.name;
    if (hops >= MAX_HOPS) throw tooDeep(name);
    this.follow(link);
    const beyond = { model: link.to, prefix: `${name}.`, hops: hops + 1, nesting };
    const [parts, own]: [Filter[], Filter[]] = [[], []];
    const entries = Object.entries(isObject(given) ? given : given === null ? { isNull: true } : { eq: given });
    for (const [key, value] of entries as [string, unknown][]) {
      if (value === undefined) continue;
      const quantified = has(link.to, key) ? undefined : this.quantified(link, key, value, beyond);
      if (quantified) parts.push(quantified);
      else own.push(this.entry(key, value, beyond));
    }
    const part = allOf(own);
    // Where there is no related row, its fields count as NULL, as they do in a sort or a group.
    if (part !== EVERYTHING)
      parts.push(!link.list && admitsNothing(part) ? not(some(link, not(part))) : some(link, part));
    this.count(parts.length);
    return allOf(parts);
  }

  /** Undefined for a key that is about the related row's own fields. */
  private quantified(link: Link, key: string, value: unknown, beyond: Place): Filter | undefined {
    const name = beyond.prefix.slice(0, -1);
    if (key === 'isNull') {
      const [isNull] = conditionsOn(link.field, { isNull: value }, name);
      return isNull?.value ? not(some(link, EVERYTHING)) : some(link, EVERYTHING);
    }
    if ((OPERATORS as readonly string[]).includes(key))
      throw refuse(name, `Is a relation. Filter by one of its fields, such as \`${name}.id\`.`);
    if (key !== 'some' && key !== 'none' && key !== 'every') return undefined;
    if (!link.list) throw refuse(name, `Is one row, and \`${key}\` is for a list.`);
    const part = this.read(value, beyond);
    return key === 'some' ? some(link, part) : not(some(link, key === 'none' ? part : not(part)));
  }
}

/** Checks a `where` against a model. */
export function readWhere(model: ModelDescription, where: object | undefined, follow: Follow): Filter {
  return where ? new WhereReader(follow).read(where, { model, prefix: '', hops: 0, nesting: 0 }) : EVERYTHING;
}
