import type { HttpMethod } from '@nexus/sdk';
import type { ApiHandler } from './api-handler.js';
import { PathTable, type PathMatch } from '@/lib/core/path-table';
import type { Product } from '@/lib/modules/products';
import { Registry, type Entry, type Registered, type RegistryContext } from './registry.js';

export interface Endpoint extends Entry<RegistryContext> {
  method: HttpMethod;
  /** Such as `/api/crm/deals/{id}`. A last `{...name}` takes the rest of the path. */
  path: string;
  handler: ApiHandler;
}

class EndpointRegistryClass extends Registry<Endpoint> {
  private tables = new WeakMap<Product, PathTable<Registered<Endpoint>>>();

  public add(
    method: HttpMethod,
    path: string,
    handler: ApiHandler,
    origin: Partial<Pick<Endpoint, 'module' | 'match'>> = {},
  ): () => void {
    const remove = this.register({ id: `${method} ${PathTable.shapeOf(path)}`, method, path, handler, ...origin });
    this.tables = new WeakMap();
    return () => {
      remove();
      this.tables = new WeakMap();
    };
  }

  public of(product: Product): Registered<Endpoint>[] {
    return this.all({ path: '', modules: product.modules });
  }

  /** The endpoints at a path, of any method, the most exact first. */
  public at(product: Product, path: string): PathMatch<Registered<Endpoint>>[] {
    let table = this.tables.get(product);
    if (!table) this.tables.set(product, (table = new PathTable(this.of(product))));
    return table.find(path);
  }
}

export const EndpointRegistry = new EndpointRegistryClass();
