import { ModuleDiscovery } from '@/lib/modules/module-discovery';
import { Problems } from '@/lib/modules/problems';
import { readManifest, type Part } from '../manifests/manifest.js';
import { checkHooks } from './check-hooks.js';
import { checkPolicies } from './check-policies.js';
import { resolveAgents } from './resolve-agents.js';
import { resolveApi } from './resolve-api.js';
import { resolveCode } from './resolve-code.js';
import { resolveModels } from './resolve-models.js';
import { resolveRelations } from './resolve-relations.js';
import { checkPages, resolveUi } from './resolve-ui.js';
import type { Module, Project } from './types.js';

/** Reads and checks every manifest. Throws one error that lists all that is wrong. */
export async function loadProject(root: string): Promise<Project> {
  const problems = new Problems();
  const discovered = await ModuleDiscovery.discover(root, problems);
  const modules = discovered.map((info): Module => ({
    ...info,
    enums: [],
    models: [],
    actions: [],
    agents: [],
    pages: [],
    shells: [],
    zones: [],
    zoneViews: [],
    inits: [],
    hasClientInit: false,
    incomplete: false,
  }));
  const project = { root, modules, discovered, coreViews: [] };
  const manifests = (name: string): Map<Module, Part> => {
    const files = new Map<Module, Part>();
    for (const module of modules) {
      const file = readManifest(root, module.folder, name, problems);
      if (file) files.set(module, file);
      else module.incomplete = true;
    }
    return files;
  };

  resolveModels(modules, manifests('models'));
  for (const [module, file] of manifests('api')) resolveApi(project, module, file);
  resolveRelations(project);
  for (const [module, file] of manifests('ui')) resolveUi(project, module, file);
  resolveCode(project, problems);
  resolveAgents(project, problems);
  checkPages(project);
  checkPolicies(project);
  checkHooks(project, problems);
  problems.throwIfAny();
  return project;
}
