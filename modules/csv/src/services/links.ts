import { assertMayFollow, describe, ModelStore } from '@/lib/models';
import {
  chunks,
  isUuid,
  nounOf,
  titleField,
  visibleFields,
  type FieldDescription,
  type WireRow,
} from '@/lib/models/description';
import { Unreadable } from '../domain/questions.js';

const AT_ONCE = 2000;

const fold = (name: string): string => name.normalize('NFC').toLowerCase();
const partsOf = (cell: string): string[] =>
  cell
    .split(/[;,|\n]/)
    .map((part) => part.trim())
    .filter(Boolean);

export class NoSuchRecord extends Unreadable {}

/** Finds the rows that a relation's cells name, by id, by title or by email. */
export class LinkFinder {
  private readonly field: FieldDescription;
  private readonly nameKeys: string[];
  private readonly ids = new Set<string>();
  private readonly byName = new Map<string, Map<string, string>>();

  public constructor(field: FieldDescription) {
    const target = describe(field.target);
    const named = [titleField(target), ...visibleFields(target).filter(({ type }) => type === 'email')];
    this.field = field;
    this.nameKeys = [...new Set(named.flatMap((one) => one?.key ?? []))];
  }

  public async load(cells: string[]): Promise<void> {
    const wanted = [...new Set(cells.flatMap((cell) => (this.field.many ? [cell, ...partsOf(cell)] : cell)))].filter(
      (cell) => !cell.includes('\0'),
    );
    if (wanted.length === 0) return;
    assertMayFollow(this.field);
    const target = describe(this.field.target);
    const fields = target.fields.filter(({ key }) => key === 'id' || this.nameKeys.includes(key));
    const store = ModelStore.of(target);
    for (const ids of chunks(wanted.filter(isUuid), AT_ONCE)) this.add(await store.byIds(ids, fields));
    const names = [
      ...new Set(
        wanted
          .filter((cell) => !isUuid(cell))
          .flatMap((name: string) => [name.normalize('NFC'), name.normalize('NFD')]),
      ),
    ];
    for (const some of chunks(names, AT_ONCE))
      for (const key of this.nameKeys)
        this.add(await store.find({ where: { [key]: { in: some, mode: 'insensitive' } }, fields }));
  }

  /** Also for the file's own new rows, where a model refers to itself. */
  public add(rows: WireRow[]): void {
    for (const row of rows) {
      this.ids.add(row.id);
      for (const name of this.nameKeys.map((key) => row[key]).filter((value) => typeof value === 'string'))
        this.byName.set(fold(name), (this.byName.get(fold(name)) ?? new Map<string, string>()).set(row.id, name));
    }
  }

  public resolve(cells: string[]): string | string[] {
    const found = this.find(cells);
    if (found instanceof Unreadable) throw found;
    return found;
  }

  /** An export can have a column of ids and one of names. Either will do, but they must not disagree. */
  public find(cells: string[]): string | string[] | Unreadable {
    const outcomes = cells.map((cell) => {
      try {
        return this.field.many
          ? (this.byName.has(fold(cell)) ? [cell] : partsOf(cell)).map((part) => this.one(part))
          : this.one(cell);
      } catch (error) {
        return error as Unreadable;
      }
    });
    const [first, ...others] = outcomes.filter((outcome): outcome is string | string[] => !(outcome instanceof Error));
    if (first === undefined) return outcomes.at(-1) as Unreadable;
    if (others.some((other) => String(other) !== String(first)))
      return new Unreadable('Its id and its name are of different records. Empty one of them.');
    return first;
  }

  private one(cell: string): string {
    if (this.ids.has(cell.toLowerCase())) return cell.toLowerCase();
    const { name, plural } = describe(this.field.target);
    const all = [...(this.byName.get(fold(cell)) ?? [])];
    const exact = all.filter(([, title]) => title === cell);
    const [found, other] = exact.length > 0 ? exact : all;
    if (!found) throw new NoSuchRecord(`There is no ${nounOf(name)} “${cell.slice(0, 80).toWellFormed()}”.`);
    if (other)
      throw new Unreadable(`Several ${nounOf(plural)} are named “${cell.slice(0, 80).toWellFormed()}”. Give the id.`);
    return found[0];
  }
}
