/** An Astro or React component. */
export type View = (props: Record<string, unknown>) => unknown;
export type ViewLoader = () => Promise<{ default: unknown }>;

export interface ModuleFile<T> {
  /** The path below its folder, with no extension. */
  name: string;
  load: () => Promise<T>;
}

/** The files that a module is found by. None is loaded until it is asked for, so a disabled module's code never runs. */
export interface ModuleCode {
  init?: () => Promise<{ init(): unknown }>;
  /** Generated pages first, so that a hand-written endpoint replaces one. */
  endpoints: ModuleFile<Record<string, unknown>>[];
  /** `island` is the wrapper that hydrates a `'use client'` entry. Astro needs one written out for each. */
  zoneEntries: (ModuleFile<{ default: unknown; match?: unknown }> & { island?: ViewLoader })[];
  /** `theme.css`, `logo.svg` and the catalogues, by their path below `src`. */
  texts: Record<string, string>;
}

let code: Record<string, ModuleCode> = {};

/** Finds modules' code inside a build, from the generated list of it. `ModuleDiscovery` finds the modules themselves. */
export class GlobHelper {
  /** The list is handed in and not imported, so in development a change to a module does not load core again. */
  public static setCode(list: Record<string, ModuleCode>): void {
    code = list;
  }

  public static serverInit(module: string): ModuleCode['init'] {
    return code[module]?.init;
  }

  public static endpoints(module: string): ModuleCode['endpoints'] {
    return code[module]?.endpoints ?? [];
  }

  public static zoneEntries(module: string): ModuleCode['zoneEntries'] {
    return code[module]?.zoneEntries ?? [];
  }

  public static text(module: string, file: 'theme.css' | 'logo.svg'): Promise<string | undefined> {
    return Promise.resolve(code[module]?.texts[file]);
  }

  public static catalogues(module: string): ModuleFile<string>[] {
    return Object.entries(code[module]?.texts ?? {}).flatMap(([file, text]) => {
      const name = /^locales\/(.*)\.json$/.exec(file)?.[1];
      return name ? { name, load: () => Promise.resolve(text) } : [];
    });
  }
}
