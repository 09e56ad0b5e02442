import type { ApiActor } from '@/lib/api/actor';
import { currentOperation } from '@/lib/core/context';
import { ApiError } from '@/lib/core/errors';
import { allModels } from '@/lib/models';
import type { ModelDescription } from '@/lib/models/description';

/** Those of the current product. */
export function syncedModels(): ModelDescription[] {
  const { product } = currentOperation();
  return allModels().filter(({ flags, module }) => flags['sync'] && product?.modules.has(module) !== false);
}

/** A browser's cookie may be someone else's by now, who must not be given this copy's writes or rows. */
export function assertWriter({ userId }: ApiActor, expected: string): void {
  if (userId !== expected)
    throw new ApiError('unauthenticated', 'This copy belongs to another account. Sign in with that.');
}
