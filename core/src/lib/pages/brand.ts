import { GlobHelper } from '@/lib/modules/glob-helper';

type Served = { modules: ReadonlySet<string> };

async function textsOf({ modules }: Served, file: 'theme.css' | 'logo.svg'): Promise<string[]> {
  return (await Promise.all(['core', ...modules].map((module) => GlobHelper.text(module, file)))).filter(
    (text) => text !== undefined,
  );
}

/** The `theme.css` of the product's modules, in load order. It is inlined, so no product gets another's. */
export async function themeOf(context: Served): Promise<string> {
  return (await textsOf(context, 'theme.css')).join('\n');
}

/** The last `logo.svg` among the product's modules, as an address. */
export async function logoOf(context: Served): Promise<string> {
  return `data:image/svg+xml,${encodeURIComponent((await textsOf(context, 'logo.svg')).at(-1)?.trim() ?? '')}`;
}
