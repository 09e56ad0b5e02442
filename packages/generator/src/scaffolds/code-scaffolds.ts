import { existsSync } from 'node:fs';
import path from 'node:path';
import { sentenceCase } from 'change-case';
import { isSeq, parseDocument } from 'yaml';
import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import type { ModuleInfo } from '@/lib/modules/module-config';
import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { MODEL_EVENTS, MODEL_FILTERS } from '../project/check-hooks.js';
import { loadProject } from '../project/load-project.js';
import { pascalOf } from '../project/names.js';
import { zoneNames } from '../project/resolve-code.js';
import { isWritable, readSource } from '../project/source-files.js';
import { schemaLine, type Scaffold } from './plan.js';

function choose(what: string, name: string, known: string[]): string {
  if (!known.includes(name)) throw new SetupError(`There is no ${what} \`${name}\`. ${suggest(name, known)}`);
  return name;
}

/** By discovery alone: the manifests may be wrong just because this file is still missing. */
export async function ownModule(root: string, name: string): Promise<ModuleInfo> {
  const modules = await ModuleDiscovery.discover(root);
  choose(
    'module',
    name,
    modules.map((module) => module.name),
  );
  const found = modules.find((module) => module.name === name) as ModuleInfo;
  if (isWritable(found)) return found;
  throw new SetupError(
    `\`${name}\` is a stock module. Put this in one of your own, or first run: npm run nexus -- eject ${name}`,
  );
}

export const sourceFolder = async (root: string, name: string): Promise<string> =>
  `${(await ownModule(root, name)).folder}/src`;

/** Adds the action to api.yaml, keeping its comments, unless it is there. Gives the path's parameters. */
function declareAction(
  root: string,
  file: string,
  name: string,
): { edits: Record<string, string>; parameters: string[] } {
  const document = parseDocument(existsSync(path.join(root, file)) ? readSource(root, file) : schemaLine('api'));
  if (document.errors.length > 0) throw new SetupError(`${file} is not valid YAML. \`npm run generate\` shows where.`);
  const listed = document.get('actions');
  const declared = isSeq(listed)
    ? (listed.toJSON() as ({ action?: string; path?: string } | null)[]).find((one) => one?.action === name)
    : undefined;
  if (declared) return { edits: {}, parameters: declared.path?.match(/\w+(?=\})/g) ?? [] };
  const entry = document.createNode({
    method: 'POST',
    path: `/${name}`,
    action: name,
    role: 'member',
    summary: sentenceCase(name),
  });
  if (isSeq(listed)) listed.add(entry);
  else document.set('actions', document.createNode([entry]));
  return {
    edits: { [file]: document.toString({ lineWidth: 0 }).replace(/^(resources: )\[ (.*) \]$/m, '$1[$2]') },
    parameters: [],
  };
}

export const action: Scaffold = {
  usage: 'MODULE NAME',
  async plan(root, [module = '', name = '']) {
    const source = await sourceFolder(root, module);
    const { edits, parameters } = declareAction(root, `modules/${module}/api.yaml`, name);
    const type = pascalOf(name);
    const fields = [
      ...parameters.map((parameter) => `${parameter}: z.string()`),
      "note: z.string().max(200).default('')",
    ];
    return {
      edits,
      files: {
        [`${source}/actions/${name}.ts`]: `import { z } from 'zod';
import { requireActor, type APIContext, type ServiceResponse } from '@/lib/api/context';
import { ${type}Service, type ${type}Result } from '../services/${name}-service.js';

export class ${type}Action {
  public static readonly schema = z.strictObject({ ${fields.join(', ')} });

  public static async run(input: unknown, context: APIContext): Promise<ServiceResponse<${type}Result>> {
    const { note } = this.schema.parse(input);
    return ${type}Service.run(requireActor(context), note);
  }
}
`,
        [`${source}/services/${name}-service.ts`]: `import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';

export interface ${type}Result {
  note: string;
  by: string;
  at: string;
}

export class ${type}Service {
  public static async run(actor: ApiActor, note: string): Promise<ServiceResponse<${type}Result>> {
    // All that happens in here is one transaction. Call other services with \`unwrap(await …)\`.
    return transact(actor, async () => ({ note, by: actor.name, at: clock.now().toISOString() }));
  }
}
`,
      },
      next: `Its input is in ${source}/actions/${name}.ts, its work in the service, and its route in api.yaml.`,
    };
  },
};

export const hook: Scaffold = {
  usage: 'MODULE NAME [HOOK]',
  async plan(root, [module = '', name = '', given]) {
    const source = await sourceFolder(root, module);
    const models = (await loadProject(root)).modules.flatMap((one) => one.models);
    const names = models.flatMap(({ key }) => [...MODEL_EVENTS, ...MODEL_FILTERS].map((kind) => `${key}.${kind}`));
    const chosen = choose('hook', given ?? names.find((one) => one.startsWith(`${module}.`)) ?? names[0] ?? '', names);
    const body = MODEL_EVENTS.some((kind) => chosen.endsWith(`.${kind}`))
      ? `  // Runs after the commit, and never on rollback.
  HookSystem.on('${chosen}', ({ row }, { actor }) => {
    logger.info({ id: row.id, actor: actor?.id }, '${chosen}');
  });`
      : `  // Runs inside the operation. Return a changed value, or throw a \`Veto\` to refuse.
  HookSystem.addFilter('${chosen}', (value, { actor }) => {
    logger.debug({ actor: actor?.id }, '${chosen}');
    return value;
  });`;
    const text = `import { logger } from '@/lib/core/logger';\nimport { HookSystem } from '@/lib/modules/hooks';\n\nexport function init(): void {\n${body}\n}\n`;
    return {
      files: { [`${source}/hooks/${name}.ts`]: text },
      next: `It is registered for ${chosen} at the next start.`,
    };
  },
};

export const component: Scaffold = {
  usage: 'MODULE NAME [ZONE]',
  async plan(root, [module = '', name = '', given = 'home.main']) {
    const source = await sourceFolder(root, module);
    const zone = choose('zone', given, zoneNames(await loadProject(root)));
    const text = `import type { ReactNode } from 'react';
import { Card } from '@/components/ui/surfaces';
import { translator } from '@/lib/i18n';
import type { ZoneProps } from '@/lib/registries/zone-registry';

const t = translator('${module}');

// Rendered on the server. For state or events, begin the file with 'use client'.
export default function ${pascalOf(name)}Entry({ page }: ZoneProps<'${zone}'>): ReactNode {
  return (
    <Card data-testid="${name}">
      <h2 className="font-semibold">{t('${sentenceCase(name)}')}</h2>
      <p className="text-muted">{page.team?.name}</p>
    </Card>
  );
}
`;
    return {
      files: { [`${source}/registry/${zone}/50-${name}.tsx`]: text },
      next: `It shows in the zone ${zone}. The number in its name is its place there.`,
    };
  },
};
