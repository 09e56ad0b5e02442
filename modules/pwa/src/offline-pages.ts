import { describe } from '@/lib/models';
import type { Page } from '@/lib/registries/page-registry';

export const worksOffline = ({ offline, model }: Page): boolean =>
  (model ? describe(model).flags['sync'] : offline) === true;

/** A pattern for the addresses of a page, a model's records included. */
export function patternOf({ scope, path, model }: Page): string {
  const own = path
    .replace(/\/$/, '')
    .replaceAll('.', '\\.')
    .replace(/\{\w+\}/g, '[^/]+');
  return `^${scope === 'team' ? '/t/[^/]+' : ''}${own}${model ? '(/[^/]+)?' : ''}/?$`;
}
