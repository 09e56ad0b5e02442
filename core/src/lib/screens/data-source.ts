import { api, Resource, type ListQuery, type ModelKey, type ModelTypes, type Page } from '@/lib/api';
import type { Data, WireRow } from '@/lib/models/values';
import { initClientModules } from '@/lib/modules/client-init';
import { browserContext } from '@/lib/pages/page-data';
import { DataSourceRegistry } from '@/lib/registries/data-source-registry';

export interface SourceModel {
  key: string;
  /** Below `/api`. Null when it is no resource. */
  path: string | null;
}

interface AnyModel extends ModelTypes {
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

const changes = new EventTarget();

/** Makes the tables of a model on this page load again, after a change that they did not make. */
export function rowsChanged(model: ModelKey): void {
  changes.dispatchEvent(new Event(model));
}

export function onRowsChanged(model: string, changed: () => void): () => void {
  changes.addEventListener(model, changed);
  return () => changes.removeEventListener(model, changed);
}

export function apiSource({ path }: SourceModel): DataSource {
  // The SDK types a row by its model, which a generated screen does not know.
  return new Resource<AnyModel>(api.connection, path ?? '') as unknown as DataSource;
}

/** In the browser: the newest source that a module registered for this model, or else the API. */
export async function sourceFor(model: SourceModel): Promise<DataSource> {
  await initClientModules();
  return DataSourceRegistry.select({ ...browserContext(), model })?.open(model) ?? apiSource(model);
}
