import type { JsonValue } from '@nexus/sdk';
import type { TeamRole } from '@/lib/core/actor';

const TEXT_TYPES = ['string', 'text', 'email', 'url'] as const;
const NUMBER_TYPES = ['int', 'bigint', 'float', 'decimal'] as const;
export const SCALAR_TYPES = [...TEXT_TYPES, ...NUMBER_TYPES, 'boolean', 'date', 'datetime', 'json', 'file'] as const;

export type ScalarType = (typeof SCALAR_TYPES)[number];
export type FieldType = ScalarType | 'uuid' | 'enum' | 'relation';
export type ModelScope = 'team' | 'user' | 'global' | 'system';
export type AccessRole = TeamRole | 'public' | 'user' | 'operator' | 'none';
export type OnDelete = 'restrict' | 'cascade' | 'setNull';

export interface FieldDescription {
  /** As in the manifest: `company`. */
  name: string;
  /** On the wire and in the table: `companyId`. */
  key: string;
  /** Its key before `renamedFrom`. */
  formerKey?: string;
  type: FieldType;
  /** The module that declares it, whose catalogue translates it. */
  module: string;
  builtIn?: boolean;
  optional?: boolean;
  default?: JsonValue;
  min?: number | string;
  max?: number | string;
  search?: boolean;
  hidden?: boolean;
  readOnly?: boolean;
  /** Of an enum, in declared order. */
  values?: string[];
  /** Of a relation: the other model's key. */
  target?: string;
  onDelete?: OnDelete;
  many?: boolean;
  /** Of a relation: what the other model calls its side. */
  inverse?: string;
}

/** All that the generic service, the OpenAPI document and the screens know about a model. */
export interface ModelDescription {
  /** Such as `crm.contact`. Its hooks are named after this. */
  key: string;
  /** Its key before `renamedFrom`. */
  formerKey?: string | undefined;
  module: string;
  name: string;
  plural: string;
  /** Also its name in Prisma. */
  table: string;
  /** Below `/api`. Null when it is no resource. */
  path: string | null;
  scope: ModelScope;
  owner: 'teamId' | 'userId' | null;
  access: Record<'read' | 'write' | 'delete', AccessRole>;
  hasPolicy: boolean;
  /** The scope whose owners its rows are. */
  owns?: 'team' | 'user' | undefined;
  deleteInBackground?: true | undefined;
  /** The keys that modules have added to the manifest, such as `audit`. */
  flags: Record<string, boolean>;
  fields: FieldDescription[];
  /** The keys of the fields that each unique index and foreign key covers, by its name. */
  constraints: Record<string, string[]>;
  /** The keys of the fields that each search index covers, by its name. A module has one for its own fields. */
  searchIndexes: Record<string, string[]>;
}

export const isText = ({ type }: { type: string }): boolean => (TEXT_TYPES as readonly string[]).includes(type);
export const isNumber = ({ type }: { type: string }): boolean => (NUMBER_TYPES as readonly string[]).includes(type);
/** Stored as JSON, so it has no order, no equality and no index. */
export const isDocument = ({ type }: { type: string }): boolean => type === 'json' || type === 'file';
export const isSortable = (field: FieldDescription): boolean => !isDocument(field) && !field.many;
export const isWritable = (field: FieldDescription): boolean => !field.builtIn && !field.readOnly;

export function isRequired(field: FieldDescription): boolean {
  return field.many ? Number(field.min ?? 0) > 0 : !field.optional && field.default === undefined;
}

export function visibleFields(model: Pick<ModelDescription, 'fields'>): FieldDescription[] {
  return model.fields.filter((field) => !field.hidden);
}

/** The field that names a row to people. */
export function titleField(model: Pick<ModelDescription, 'fields'>): FieldDescription | undefined {
  const texts = visibleFields(model).filter(isText);
  return (
    texts.find(({ name }) => name === 'name' || name === 'title') ??
    texts.find((field) => !field.optional && field.type !== 'text') ??
    texts[0]
  );
}

/** The table that holds the links of a `many` relation. */
export function linkTable(table: string, fieldName: string): string {
  return `${table}_${fieldName}`;
}

/** Prisma takes only identifiers as enum values. */
export function prismaEnumName(value: string): string {
  return value.replace(/\W/gu, (char) => `_${char.codePointAt(0)?.toString(16)}_`).replace(/^(?=[\d_])/, 'v_');
}

const EQUALITY_OPERATORS = ['eq', 'ne', 'in', 'isNull'] as const;
const RANGE_OPERATORS = [...EQUALITY_OPERATORS, 'gt', 'gte', 'lt', 'lte'] as const;
export const OPERATORS = [...RANGE_OPERATORS, 'contains', 'startsWith', 'endsWith'] as const;
export type Operator = (typeof OPERATORS)[number];

export function operatorsOf(field: FieldDescription): readonly Operator[] {
  if (isDocument(field)) return ['isNull'];
  if (field.type === 'boolean' || field.type === 'relation') return EQUALITY_OPERATORS;
  return isText(field) ? OPERATORS : RANGE_OPERATORS;
}

/** What a list's query may hold besides filters. A field with one of these names is filtered as `name.eq`. */
export const LIST_PARAMETERS = ['search', 'orderBy', 'take', 'skip', 'cursor', 'total', 'select', 'include'] as const;

/** A text that may be far longer than usual, so that lists and bodies have to allow for it. */
export const isLong = ({ type, max }: FieldDescription): boolean => type === 'text' && Number(max) > 100_000;
