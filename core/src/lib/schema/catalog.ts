import { descriptions } from '@generated/models';
import type { FieldDescription, ModelDescription } from './description.js';

export interface Reference {
  model: ModelDescription;
  field: FieldDescription;
}

const byKey = new Map(descriptions.map((model) => [model.key, model]));
const references = Map.groupBy(
  descriptions.flatMap((model) => model.fields.map((field) => ({ model, field }))),
  ({ field }) => field.target,
);

/** Every model, those of disabled modules too: their tables stay. */
export function allModels(): readonly ModelDescription[] {
  return descriptions;
}

export function describe(key: string | undefined): ModelDescription {
  const model = byKey.get(key ?? '');
  if (!model) throw new Error(`There is no model ${key}. Run \`npm run generate\`.`);
  return model;
}

/** The relations that lead to a model. */
export function referencesTo(model: ModelDescription): Reference[] {
  return references.get(model.key) ?? [];
}

/** Works something out once for each model or field. */
export function memoised<Key extends object, T>(make: (key: Key) => T): (key: Key) => T {
  const made = new WeakMap<Key, T>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as T;
  };
}
