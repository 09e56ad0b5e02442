import type { HttpMethod } from '@nexus/sdk';
import { PathTable } from '@/lib/core/path-table';
import type { Model, Module } from '../project/types.js';

export interface CrudRoute {
  operation: string;
  method: HttpMethod;
  /** Below the module. */
  path: string;
  closed: boolean;
}

const CRUD = [
  ['list', 'GET', '', 'read'],
  ['create', 'POST', '', 'write'],
  ['get', 'GET', '/{id}', 'read'],
  ['update', 'PATCH', '/{id}', 'write'],
  ['delete', 'DELETE', '/{id}', 'delete'],
] as const;

/** A resource's routes, less those that an action of the module replaces. */
export function crudRoutes(module: Module, model: Model): CrudRoute[] {
  if (!model.path) return [];
  const base = model.path.slice(module.name.length + 1);
  const taken = new Set(module.actions.map(({ method, path }) => `${method} ${PathTable.shapeOf(path)}`));
  return CRUD.map(([operation, method, tail, access]) => ({
    operation,
    method,
    path: base + tail,
    closed: model.access[access] === 'none',
  })).filter(({ method, path }) => !taken.has(`${method} ${PathTable.shapeOf(path)}`));
}
