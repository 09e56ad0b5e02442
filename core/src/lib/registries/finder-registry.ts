import { Registry, type Entry, type RegistryContext } from './registry.js';

/** Text with the `[from, to]` of each part to stress. */
export interface Excerpt {
  text: string;
  marks: [number, number][];
}

export interface Found {
  id: string;
  title: string;
  href: string;
  /** Where it is, such as a folder. */
  place?: string | undefined;
  excerpt?: Excerpt | undefined;
}

export interface Finder extends Entry<RegistryContext> {
  /** Its heading in the palette. */
  title: string;
  /** One that some ui.yaml names. */
  icon?: string;
  /** The best first. `team` is the address of the page's team, and `signal` says that the text has changed since. */
  find(text: string, context: { team: string; signal: AbortSignal }): Promise<Found[]>;
}

/** In the browser: what the palette searches besides commands, on a team's pages. */
export const FinderRegistry = new Registry<Finder>();
