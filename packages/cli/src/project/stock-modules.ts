import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { isOwnName, stockNames } from '@/lib/modules/stock';

/** Throws unless each name means a stock module in this project. */
export function assertStock(root: string, names: string[]): void {
  const all = stockNames(root);
  for (const name of names) {
    if (isOwnName(root, name))
      throw new SetupError(
        `\`${name}\` is the project's own. To be rid of it, delete modules/${name} and run: npm run generate -- --allow-drop`,
      );
    if (!all.includes(name)) throw new SetupError(`There is no stock module \`${name}\`. ${suggest(name, all)}`);
  }
}
