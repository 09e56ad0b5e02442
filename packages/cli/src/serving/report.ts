import { styleText } from 'node:util';
import type { Generated } from '@nexus/generator';
import type { Product } from '@/lib/modules/products';

export function describeGenerated({ models, changed, migrations, undropped }: Generated): string {
  const files =
    changed.length === 0 ? 'Up to date' : `${changed.length} ${changed.length === 1 ? 'file' : 'files'} changed`;
  return [
    `${files}; ${models} models.`,
    ...migrations.map((file) => `New migration: ${file}`),
    ...undropped.map(
      (name) => `\`${name}\` is gone, and its tables stay. To drop them: npm run generate -- --allow-drop`,
    ),
  ].join('\n');
}

export function printReady(products: Product[], notices: string[]): void {
  const width = Math.max(...products.map(({ name }) => name.length));
  const addresses = products.map(
    ({ name, url }) => `  ${styleText('bold', name.padEnd(width))}  ${styleText('cyan', url)}`,
  );
  console.log(['', ...addresses, ...notices.map((notice) => `\n  ${notice}`), ''].join('\n'));
}
