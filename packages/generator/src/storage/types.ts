import type { JsonValue } from '@nexus/sdk';
import type { FieldType, ModelScope, OnDelete } from '@/lib/schema/description';

/** Set when shares are joined: the module whose migrations make and change this part. */
export interface Owned {
  module?: string | undefined;
}

export interface Column extends Owned {
  type: Exclude<FieldType, 'relation'>;
  enum?: string | undefined;
  optional?: true | undefined;
  default?: JsonValue | undefined;
  /** What fills it when a write does not. */
  filled?: 'uuid' | 'now' | 'onUpdate' | 'teamId' | 'userId' | undefined;
  renamedFrom?: string | undefined;
}

export interface Index extends Owned {
  columns: string[];
  /** A `search` index is of the text in its columns. Prisma knows nothing of it. */
  kind?: 'primary' | 'unique' | 'search' | undefined;
}

export interface ForeignKey extends Owned {
  /** The relation's name in Prisma, and its name on the other model. */
  field: string;
  back: string;
  columns: string[];
  table: string;
  references: string[];
  onDelete: OnDelete;
}

/** What a module adds to a table, its own or another's. Each part is keyed by its name in the database. */
export interface TableParts {
  columns: Record<string, Column>;
  indexes: Record<string, Index>;
  foreignKeys: Record<string, ForeignKey>;
}

export interface Table extends TableParts, Owned {
  /** As an author knows it: `crm.Contact`, or `crm.Contact.tags` for a table of links. */
  label: string;
  scope: ModelScope;
  renamedFrom?: string | undefined;
  /** The SQL that follows `CREATE POLICY name ON table`. */
  policies: Record<string, string>;
}

/** A database's shape. It spells everything out, so that a change in the generator shows as a migration too. */
interface Shape {
  enums: Record<string, string[]>;
  tables: Record<string, Table>;
}

export interface Storage extends Shape {
  enumModules: Record<string, string>;
}

/** One module's share of it. */
export interface Snapshot extends Shape {
  extensions: Record<string, TableParts>;
  /** Its `migrations/remove.sql`, which is needed when its folder has gone. */
  removal?: string | undefined;
}
