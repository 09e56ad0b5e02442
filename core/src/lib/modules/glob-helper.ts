/// <reference types="vite/client" />
import { globOnDisk } from './glob-on-disk.js';

type Loaders<T> = Record<string, () => Promise<T>>;

/** An Astro or React component. */
export type View = (props: Record<string, unknown>) => unknown;
export type ViewLoader = () => Promise<{ default: unknown }>;

export interface ModuleFile<T> {
  /** The path below the folder that was searched, with no extension. */
  name: string;
  load: () => Promise<T>;
}

// Vite replaces each call below. In development agents run under tsx, where this stands in.
Object.assign(import.meta, { glob: globOnDisk });

// None is loaded until it is asked for, so a disabled module's code never runs.
const inits: Loaders<{ init(): unknown }> = import.meta.glob<never>('/modules/*/src/server-init.ts');
const endpoints: Loaders<Record<string, unknown>> = import.meta.glob<never>([
  '/core/src/endpoints/**/*.ts',
  '/modules/*/src/pages/{api,custom}/**/*.ts',
]);
const zoneEntries: Loaders<{ default: unknown; match?: unknown }> = import.meta.glob<never>([
  '/core/src/registry/*/*.{tsx,astro}',
  '/modules/*/src/registry/*/*.{tsx,astro}',
]);
const islands: Loaders<{ default: unknown }> = import.meta.glob<never>('/generated/islands/**/*.astro');
const texts: Loaders<string> = import.meta.glob<never>(
  ['/{core,modules/*}/src/{theme.css,logo.svg}', '/{core,modules/*}/src/locales/*.json'],
  { query: '?raw', import: 'default' },
);

const sourceOf = (module: string): string => (module === 'core' ? '/core/src' : `/modules/${module}/src`);

function below<T>(loaders: Loaders<T>, folder: string): (ModuleFile<T> & { file: string })[] {
  return Object.entries(loaders)
    .filter(([file]) => file.startsWith(`${folder}/`))
    .map(([file, load]) => ({ file, name: file.slice(folder.length + 1).replace(/\.\w+$/, ''), load }));
}

/** Finds modules' code inside a build. `ModuleDiscovery` finds the modules themselves. */
export class GlobHelper {
  public static serverInit(module: string): (() => Promise<{ init(): unknown }>) | undefined {
    return inits[`${sourceOf(module)}/server-init.ts`];
  }

  /** Generated pages first, so that a hand-written endpoint replaces one. */
  public static endpoints(module: string): ModuleFile<Record<string, unknown>>[] {
    const folders = module === 'core' ? ['endpoints'] : ['pages/api', 'pages/custom'];
    return folders.flatMap((folder) => below(endpoints, `${sourceOf(module)}/${folder}`));
  }

  /** `island` is the wrapper that hydrates a `'use client'` entry. Astro needs one written out for each. */
  public static zoneEntries(
    module: string,
  ): (ModuleFile<{ default: unknown; match?: unknown }> & { island?: ViewLoader })[] {
    return below(zoneEntries, `${sourceOf(module)}/registry`).map((entry) => ({
      ...entry,
      island: islands[`/generated/islands${entry.file.replace(/\.tsx$/, '.astro')}`],
    }));
  }

  public static async text(module: string, file: 'theme.css' | 'logo.svg'): Promise<string | undefined> {
    return texts[`${sourceOf(module)}/${file}`]?.();
  }

  public static catalogues(module: string): ModuleFile<string>[] {
    return below(texts, `${sourceOf(module)}/locales`);
  }
}
