import { allModels, memoised } from '@/lib/models';
import type { ModelDescription } from '@/lib/models/description';

export const fileKeysOf = memoised((model: ModelDescription) =>
  model.fields.flatMap(({ type, key }) => (type === 'file' ? key : [])),
);

export const modelsWithFiles = (): ModelDescription[] => allModels().filter((model) => fileKeysOf(model).length > 0);

/** In folders by the random end of the id, so that no folder grows huge. */
export const storageKeyOf = (id: string): string => `${id.slice(-2)}/${id}`;
