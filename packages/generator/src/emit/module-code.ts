import path from 'node:path';
import { inPlatform } from '@/lib/core/layout.mjs';
import { filesBelow, readSource, sourcesOf } from '../project/source-files.js';
import type { Project, View } from '../project/types.js';
import { code, importPath, indent, source } from './code.js';
import { islandFile, moduleFiles } from './module-files.js';

const LIST = 'generated/modules.ts';
const TEXT = /^(theme\.css|logo\.svg|locales\/[^/]+\.json)$/;

interface Sources {
  name: string;
  /** Its `src`, relative to the project, and the files below that. */
  folder: string;
  files: string[];
  endpointFolders: string[];
  zoneViews: View[];
}

const loader = (file: string): string => `() => import(${importPath(LIST, file)})`;
const list = (key: string, lines: string[]): string[] =>
  lines.length > 0 ? [`${key}: [`, ...indent(lines), '],'] : [`${key}: [],`];

function entry(root: string, { name, folder, files, endpointFolders, zoneViews }: Sources): string[] {
  const named = (file: string, below: string, more = ''): string =>
    `{ name: ${code(path.posix.relative(`${folder}/${below}`, file).replace(/\.\w+$/, ''))}, load: ${loader(file)}${more} },`;
  const endpoints = endpointFolders.flatMap((below) =>
    files
      .filter((file) => file.startsWith(`${below}/`) && file.endsWith('.ts'))
      .map((file) => named(`${folder}/${file}`, below)),
  );
  const zoneEntries = zoneViews.map((view) =>
    named(view.file, 'registry', view.island ? `, island: ${loader(islandFile(view))}` : ''),
  );
  const texts = files.filter((file) => TEXT.test(file)).map((file) => [file, readSource(root, `${folder}/${file}`)]);
  return [
    `${code(name)}: {`,
    ...indent([
      ...(files.includes('server-init.ts') ? [`init: ${loader(`${folder}/server-init.ts`)},`] : []),
      ...list('endpoints', endpoints),
      ...list('zoneEntries', zoneEntries),
      `texts: ${code(Object.fromEntries(texts))},`,
    ]),
    '},',
  ];
}

/** What a build is made of: core, and the modules that the project has, wherever each lies. */
export function moduleCodeFiles({ root, modules, coreViews }: Project): [string, string][] {
  const core = inPlatform(root, 'core/src');
  const all: Sources[] = [
    { name: 'core', folder: core, files: filesBelow(root, core), endpointFolders: ['endpoints'], zoneViews: coreViews },
    ...modules.map((module) => {
      const folder = `${module.folder}/src`;
      // Those that are generated count as they are about to be.
      const written = sourcesOf(root, module).filter((file) => !/^(pages\/api\/|server-init\.ts$)/.test(file));
      const generated = [...moduleFiles(module).keys()].map((file) => path.posix.relative(folder, file));
      return {
        name: module.name,
        folder,
        files: [...new Set([...written, ...generated])].sort(),
        endpointFolders: ['pages/api', 'pages/custom'],
        zoneViews: module.zoneViews,
      };
    }),
  ];
  return [
    [
      LIST,
      source(
        ["import type { ModuleCode } from '@/lib/modules/glob-helper';"],
        [
          'export const moduleCode: Record<string, ModuleCode> = {',
          ...indent(all.flatMap((one) => entry(root, one))),
          '};',
        ],
      ),
    ],
    [
      'generated/sources.css',
      all.map(({ folder }) => `@source ${code(`../${folder}/**/*.{astro,tsx,ts}`)};\n`).join(''),
    ],
  ];
}
