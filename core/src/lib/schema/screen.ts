import type { FieldDescription } from './description.js';
import type { WireRow } from './values.js';

export interface SourceModel {
  key: string;
  /** Below `/api`. Null when it is no resource. */
  path: string | null;
}

/** A model as something to name and to link to. */
export interface Subject extends SourceModel {
  /** Translated, and ready for the middle of a sentence. */
  noun: string;
  titleKey: string | undefined;
  searchable: boolean;
  /** Its page. Null when it has none that the viewer may open. */
  href: string | null;
}

export interface ScreenField extends FieldDescription {
  label: string;
  options?: { value: string; label: string }[];
  /** Of a relation that the viewer may follow. */
  related?: Subject;
  /** Its components in `generated/client`, where the page replaces ours. */
  display?: string;
  input?: string;
}

export interface RowAction {
  /** Below `/api`, with one parameter. */
  path: string;
  title: string;
  summary: string | undefined;
}

/** All that the generated screens of one page need, for one viewer. Plain data. */
export interface Screen extends Subject {
  href: string;
  title: string;
  fields: ScreenField[];
  columns: string[];
  can: Record<'create' | 'update' | 'delete', boolean>;
  /** The kinds of record that a delete takes with it, as plural nouns. */
  cascades: string[];
  actions: RowAction[];
}

/** What a `display` component in ui.yaml is given. */
export interface FieldDisplayProps<Value = unknown> {
  field: ScreenField;
  value: Value;
  row: WireRow;
}

/** What an `input` component is given. The rest is for its control: id, name and ARIA attributes. */
export interface FieldInputProps<Value = unknown> {
  field: ScreenField;
  value: Value | null;
  onChange(value: Value | null): void;
  id?: string;
  name?: string;
}

export function titleOf({ titleKey, noun }: Subject, row: WireRow): string {
  const title = titleKey ? row[titleKey] : undefined;
  if (typeof title === 'string' && title.trim())
    return title.length > 120 ? `${title.slice(0, 120).toWellFormed()}…` : title;
  // Nothing names it, so the end of its id has to tell it from the others.
  return `${noun.charAt(0).toUpperCase()}${noun.slice(1)} ${row.id.slice(-4).toUpperCase()}`;
}

export function recordHref({ href }: Subject, id: string): string | undefined {
  return href === null ? undefined : `${href.replace(/\/$/, '')}/${id}`;
}

/** The relations to `include` so that each can be shown by name. */
export function includesOf({ fields }: Screen): string[] {
  return fields.filter((field) => field.related && !field.hidden).map(({ name }) => name);
}
