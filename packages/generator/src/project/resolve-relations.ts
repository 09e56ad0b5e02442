import { titleField } from '@/lib/schema/description';
import { crudRoutes } from '../emit/routes.js';
import { allFields, labelOf } from './lookup.js';
import { lowerFirst } from './names.js';
import { UNUSABLE } from './resolve-field.js';
import type { Field, Model, Module, Project } from './types.js';

export interface Relation {
  source: Model;
  field: Field;
  target: Model;
}

export function relationsOf({ modules }: Pick<Project, 'modules'>): Relation[] {
  return modules
    .flatMap(({ models }) => models)
    .flatMap((source) =>
      source.fields.flatMap((field) => (field.target ? { source, field, target: field.target } : [])),
    );
}

/** An inverse shows its rows to whoever may read their model. So only one that the API lists anyway gets it unasked. */
function defaultName({ source, field, target }: Relation, module: Module | undefined): string | undefined {
  const { hidden, module: declaredBy } = field.description;
  const isOnly = source.fields.filter((other) => other.target === target && !other.description.hidden).length === 1;
  if (hidden || !isOnly || declaredBy !== source.module || target.module !== source.module || !module) return undefined;
  const isListed = crudRoutes(module, source).some(({ operation, closed }) => operation === 'list' && !closed);
  return isListed ? lowerFirst(source.plural) : undefined;
}

/** Names the other side of each relation. Those that a manifest names come first, and a field comes before either. */
export function resolveRelations(project: Project): void {
  const relations = relationsOf(project);
  const taken = new Set<string>();
  function claim({ field, target }: Relation, name: string): boolean {
    const isField = allFields(target).some((other) => other.name === name || other.key === name);
    if (isField || UNUSABLE.includes(name) || taken.has(`${target.key} ${name}`)) return false;
    taken.add(`${target.key} ${name}`);
    field.description.inverse = name;
    return true;
  }

  for (const relation of relations) {
    const { field, target } = relation;
    if (field.inverse && !claim(relation, field.inverse))
      field.part
        .at('inverse')
        .report(`\`${labelOf(target)}\` already has \`${field.inverse}\`.`, 'Choose another name.');
    const fields = allFields(target);
    if (field.description.search && !target.incomplete && !titleField({ fields }))
      field.part.at('search').reportName(`\`${labelOf(target)}\` has no text to search in.`);
  }
  for (const relation of relations.filter(({ field }) => field.inverse === undefined)) {
    const name = defaultName(
      relation,
      project.modules.find((module) => module.name === relation.source.module),
    );
    if (name) claim(relation, name);
  }
}
