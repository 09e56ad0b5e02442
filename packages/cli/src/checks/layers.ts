import type { RuleContext } from './rules.js';
import type { Source } from './source-graph.js';

/** From the bottom up, as ARCHITECTURE.md states it. Code imports from its own layer and those below, types included. */
const LAYERS = [
  'packages/sdk',
  ...'core modules database i18n schema query registries api models pages screens'
    .split(' ')
    .map((name) => `core/src/lib/${name}`),
  'core/src/components',
  'core/src/lib/server',
  // Pages, endpoints, zone entries and the middleware, which Astro and the generator find by their place.
  'core',
  'packages/agent',
  'packages/generator',
  'packages/cli',
];

/** A folder of `lib` or `packages` that the list lacks gives -1. */
function layerOf(file: string): number | undefined {
  const folder = /^(core\/src\/lib\/[^/]+|core\/src\/components|packages\/[^/]+|core)\//.exec(file)?.[1];
  return folder === undefined ? undefined : LAYERS.indexOf(folder);
}

export function layerOrder({ file, imports }: Source, { report }: RuleContext): void {
  const own = layerOf(file);
  if (own === undefined) return;
  if (own < 0) {
    if (file.startsWith('core/'))
      report(0, 'This folder has no place among the layers.', 'Give it one in checks/layers.ts and ARCHITECTURE.md.');
    return;
  }
  for (const { target = '', offset } of imports) {
    const other = target.endsWith('.css') ? -1 : (layerOf(target) ?? -1);
    if (other > own)
      report(
        offset,
        `${LAYERS[own]} imports ${LAYERS[other]}, which lies above it.`,
        'Move what they share down, or have it handed in.',
      );
    else if (target.startsWith('core/former/'))
      report(offset, 'This is a former path, kept for projects alone.', 'Import the file that it leads to.');
  }
}
