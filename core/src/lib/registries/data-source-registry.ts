import type { ListQuery, ModelTypes, Page } from '@nexus/sdk';
import type { SourceModel } from '@/lib/schema/screen';
import type { Data, WireRow } from '@/lib/schema/values';
import { Registry, type Entry, type RegistryContext } from './registry.js';

export interface AnyModel extends ModelTypes {
  row: WireRow;
  where: Data;
  create: Data;
  update: Data;
  relations: Data;
}

export type SourceQuery = ListQuery<AnyModel, string, string>;

/** What the generated screens read and write through. A refusal is thrown as a `NexusError`. */
export interface DataSource {
  /** True when a write may reach the server later, so that reloading the page would show the old row. */
  readonly local?: boolean;
  list(query: SourceQuery): Promise<Page<WireRow>>;
  get(id: string, projection?: { include?: string[] }): Promise<WireRow>;
  create(data: Data): Promise<WireRow>;
  update(id: string, data: Data): Promise<WireRow>;
  delete(id: string): Promise<unknown>;
  /** Runs a row's action, at this path below `/api`. Without it, the API is called. */
  act?(path: string, title: string): Promise<unknown>;
  /** Calls back when rows may have changed, at once if they may have since the page was made. Returns its stop. */
  watch?(changed: () => void): () => void;
}

export interface DataSourceContext extends RegistryContext {
  model: SourceModel;
}

export interface DataSourceEntry extends Entry<DataSourceContext> {
  open(model: SourceModel): DataSource | Promise<DataSource>;
}

/** Where generated screens read and write, in the browser. With no entry for a model, that is the API. */
export const DataSourceRegistry = new Registry<DataSourceEntry, DataSourceContext>();
