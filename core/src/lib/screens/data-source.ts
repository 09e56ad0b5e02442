import { api, Resource, type ModelKey } from '@/lib/api';
import type { SourceModel } from '@/lib/schema/screen';
import { initClientModules } from '@/lib/modules/client-init';
import { browserContext } from '@/lib/core/page-data';
import {
  DataSourceRegistry,
  type AnyModel,
  type DataSource,
  type SourceQuery,
} from '@/lib/registries/data-source-registry';

export type { DataSource, SourceModel, SourceQuery };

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
