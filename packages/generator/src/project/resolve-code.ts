import { existsSync } from 'node:fs';
import path from 'node:path';
import { inPlatform } from '@/lib/core/layout.mjs';
import { messageOf } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import type { Problems } from '@/lib/modules/problems';
import { ANY_MODEL, MODEL_ZONES, SHELL_ZONES, ZONE_FILE } from '@/lib/registries/zone-names';
import { filesBelow, readSource, viewOf } from './source-files.js';
import type { Module, Project, View } from './types.js';

const EXPORTS_INIT = /^export (async )?(function|const) init\b/m;

export function zoneNames({ modules }: Project): string[] {
  const keys = [ANY_MODEL, ...modules.flatMap(({ models }) => models).map(({ key }) => key)];
  const ofModels = keys.flatMap((key) => MODEL_ZONES.map((zone) => `${key}.${zone}`));
  return [...SHELL_ZONES, ...modules.flatMap(({ zones }) => zones), ...ofModels];
}

function zoneViews(project: Project, source: string, zones: string[], problems: Problems): View[] {
  const ids = new Set<string>();
  const views = filesBelow(project.root, `${source}/registry`).filter((name) => /\.(tsx|astro)$/.test(name));
  return views.map((name) => {
    const file = `${source}/registry/${name}`;
    const [zone = '', base = '', ...deeper] = name.replace(/\.\w+$/, '').split('/');
    const id = ZONE_FILE.exec(base)?.[2];
    if (!id || deeper.length > 0)
      problems.add(
        { file },
        'This file would be ignored.',
        'Name it registry/{zone}/{order}-{name}.tsx, such as registry/nav.main/10-inbox.tsx.',
      );
    else if (ids.has(`${zone}/${id}`)) problems.add({ file }, `Two files in this zone have the id \`${id}\`.`);
    else if (!zones.includes(zone) && !project.modules.some((module) => module.incomplete)) {
      problems.add({ file }, `Unknown zone \`${zone}\`.`, suggest(zone, zones));
    }
    ids.add(`${zone}/${id}`);
    return viewOf(project.root, file);
  });
}

function initsOf(root: string, module: Module, problems: Problems): string[] {
  const source = `${module.folder}/src`;
  // `use-` names a React hook, which may share the folder.
  const hooks = filesBelow(root, `${source}/hooks`).filter((name) => /^(?!use-)[^/.]+\.ts$/.test(name));
  const names = ['init.ts', ...hooks.map((name) => `hooks/${name}`)].filter((name) =>
    existsSync(path.join(root, source, name)),
  );
  for (const file of names.map((name) => `${source}/${name}`)) {
    if (!EXPORTS_INIT.test(readSource(root, file)))
      problems.add({ file }, 'Nothing here would run.', 'Register inside: export function init(): void { … }');
  }
  return names.map((name) => name.replace(/\.ts$/, ''));
}

function checkCatalogues(root: string, source: string, problems: Problems): void {
  for (const name of filesBelow(root, `${source}/locales`)) {
    const file = `${source}/locales/${name}`;
    if (!/^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2})?\.json$/.test(name))
      problems.add({ file }, 'Name a catalogue after its language, such as de.json or pt-BR.json.');
    try {
      const texts: unknown = JSON.parse(readSource(root, file));
      const flat =
        texts &&
        typeof texts === 'object' &&
        !Array.isArray(texts) &&
        Object.values(texts).every((text) => typeof text === 'string');
      if (!flat) throw new Error('A catalogue maps each English text to its translation.');
    } catch (error) {
      problems.add({ file }, messageOf(error));
    }
  }
}

/** Finds the hand-written files that are picked up by where they lie. */
export function resolveCode(project: Project, problems: Problems): void {
  const zones = zoneNames(project);
  project.coreViews = zoneViews(project, inPlatform(project.root, 'core/src'), zones, problems);
  for (const module of project.modules) {
    const source = `${module.folder}/src`;
    module.zoneViews = zoneViews(project, source, zones, problems);
    module.inits = initsOf(project.root, module, problems);
    module.hasClientInit = existsSync(path.join(project.root, source, 'client-init.ts'));
    checkCatalogues(project.root, source, problems);
  }
}
