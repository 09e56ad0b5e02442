import type { DataSource, SourceModel } from '@/lib/screens/data-source';
import { Registry, type Entry, type RegistryContext } from './registry.js';

export interface DataSourceContext extends RegistryContext {
  model: SourceModel;
}

export interface DataSourceEntry extends Entry<DataSourceContext> {
  open(model: SourceModel): DataSource | Promise<DataSource>;
}

/** Where generated screens read and write, in the browser. With no entry for a model, that is the API. */
export const DataSourceRegistry = new Registry<DataSourceEntry, DataSourceContext>();
