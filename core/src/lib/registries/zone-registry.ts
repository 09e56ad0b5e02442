import type { DeclaredZones } from '@generated/zones';
import type { ModelKey, Models } from '@nexus/sdk';
import type { WireRow } from '@/lib/schema/values';
import { GlobHelper, type ViewLoader } from '@/lib/modules/glob-helper';
import type { PageContext, PageInfo } from './page-types.js';
import type { Screen } from '@/lib/schema/screen';
import { matches, Registry, type Entry, type Matcher } from './registry.js';
import { ZONE_FILE, type ANY_MODEL, type MODEL_ZONES } from './zone-names.js';

export type ZoneName = `${ModelKey | typeof ANY_MODEL}.${(typeof MODEL_ZONES)[number]}` | DeclaredZones[number];

/** What a zone's entries are given: the page and, in a `details` zone, the row. Those for any model get its screen. */
export type ZoneProps<Zone extends ZoneName = 'overlay'> = {
  page: PageInfo;
} & (Zone extends `${infer K extends ModelKey}.details.${string}` ? { row: Models[K]['row'] } : object) &
  (Zone extends `any.${infer Place}`
    ? { screen: Screen } & (Place extends `details.${string}` ? { row: WireRow } : object)
    : object);

export interface ZoneEntry extends Entry<PageContext> {
  zone: ZoneName;
  order: number;
  load: ViewLoader;
}

class ZoneRegistryClass extends Registry<ZoneEntry, PageContext> {
  /** A file's `export const match`, which is known only once the file is loaded. */
  private readonly matchers = new WeakMap<ViewLoader, () => Promise<{ match?: unknown }>>();

  /** An entry replaces an earlier one of the same id in the same zone. */
  public override register(entry: ZoneEntry): () => void {
    return super.register({ ...entry, id: `${entry.zone}/${entry.id}` });
  }

  /** Registers a module's `registry/{zone}/{order}-{id}` files. The generator has checked their names. */
  public addFilesOf(module: string): void {
    for (const { name, load, island } of GlobHelper.zoneEntries(module)) {
      const [zone, file = ''] = name.split('/');
      const [, order, id = file] = ZONE_FILE.exec(file) ?? [];
      this.matchers.set(island ?? load, load);
      this.register({ zone: zone as ZoneName, id, order: Number(order), load: island ?? load });
    }
  }

  /** A zone's entries for a page, in the order to show them. */
  public async entriesOf(zone: ZoneName, context: PageContext): Promise<ZoneEntry[]> {
    const unmatched = new Set<ZoneEntry>();
    for (;;) {
      const winners = this.all(context, (entry) => entry.zone === zone && !unmatched.has(entry));
      const before = unmatched.size;
      for (const entry of winners) {
        const match = (await this.matchers.get(entry.load)?.())?.match as Matcher<PageContext> | undefined;
        if (match !== undefined && !matches(match, context)) unmatched.add(entry);
      }
      // Where a replacement does not match, the entry below it gets its turn.
      if (unmatched.size === before) return winners.sort((a, b) => a.order - b.order);
    }
  }
}

export const ZoneRegistry = new ZoneRegistryClass();
