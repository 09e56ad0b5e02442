import { moduleCode } from '@generated/modules';
import type { HttpMethod } from '@nexus/sdk';
import type { ApiHandler } from '@/lib/api/api-docs';
import { PathTable } from '@/lib/core/path-table';
import { isSetupError, messageOf, SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { loadCatalogues } from '@/lib/i18n/server';
import { allModels } from '@/lib/schema/catalog';
import { GlobHelper } from '@/lib/modules/glob-helper';
import { SUMMARY_ROUTE } from '@/lib/models/summary-route';
import { HookSystem } from '@/lib/modules/hooks';
import { whileLoading } from '@/lib/modules/loading-module';
import type { ModuleInfo } from '@/lib/modules/module-config';
import {
  ActorDirectoryRegistry,
  AuthenticatorRegistry,
  TeamDirectoryRegistry,
} from '@/lib/registries/authenticator-registry';
import { CommandRegistry } from '@/lib/registries/command-registry';
import { EmailRegistry } from '@/lib/registries/email-registry';
import { EndpointRegistry } from '@/lib/registries/endpoint-registry';
import { PageRegistry } from '@/lib/registries/page-registry';
import type { RegistryContext } from '@/lib/registries/registry';
import { ResourceRouteRegistry } from '@/lib/registries/resource-route-registry';
import { registerBuiltInRoles, RoleRegistry } from '@/lib/registries/role-registry';
import { ShellRegistry } from '@/lib/registries/shell-registry';
import { ZoneRegistry } from '@/lib/registries/zone-registry';

const METHODS: HttpMethod[] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

const registries = [
  ActorDirectoryRegistry,
  AuthenticatorRegistry,
  CommandRegistry,
  EmailRegistry,
  EndpointRegistry,
  PageRegistry,
  ResourceRouteRegistry,
  RoleRegistry,
  ShellRegistry,
  TeamDirectoryRegistry,
  ZoneRegistry,
];

function registerBuiltIns(): void {
  registerBuiltInRoles();
  ResourceRouteRegistry.register(SUMMARY_ROUTE);
  ShellRegistry.register({ id: 'desktop', load: () => import('@/components/shell/desktop-shell.astro') });
  ShellRegistry.register({ id: 'mobile', load: () => import('@/components/shell/mobile-shell.astro') });
  ShellRegistry.register({ id: 'auth', load: () => import('@/components/shell/auth-shell.astro') });
  ShellRegistry.register({ id: 'bare', load: () => import('@/components/shell/bare-shell.astro') });
  PageRegistry.add({
    path: '/api/docs',
    title: 'API reference',
    scope: 'site',
    role: 'public',
    shell: 'bare',
    load: () => import('@/components/reference/api-reference.astro'),
  });
}

/** `deals/[id]/win` in the module `crm` serves `/api/crm/deals/{id}/win`. */
async function registerEndpoints(module: string): Promise<void> {
  for (const { name, load } of GlobHelper.endpoints(module)) {
    const below = `/${name}`.replace(/\/index$/, '').replace(/\[([.\w]+)\]/g, '{$1}');
    const exported = await load();
    for (const method of METHODS.filter((candidate) => candidate in exported)) {
      const handler = exported[method] as Partial<ApiHandler> | undefined;
      if (!handler?.options) throw new Error(`Its endpoint ${name} must wrap ${method} in defineApi().`);
      EndpointRegistry.add(
        method,
        handler.options.path ?? `/api${module === 'core' ? '' : `/${module}`}${below}`,
        handler as ApiHandler,
      );
    }
  }
}

function addResourceRoutes(modules: readonly ModuleInfo[]): void {
  const taken = new Set(EndpointRegistry.ids());
  const resources = allModels().filter(({ path, module }) => path && modules.some(({ name }) => name === module));
  for (const route of ResourceRouteRegistry.all({ path: '', modules: null })) {
    for (const model of resources) {
      const path = `/api${model.path}${route.path}`;
      const handler = taken.has(`${route.method} ${PathTable.shapeOf(path)}`) ? undefined : route.handlerFor(model);
      const match = ({ modules: served }: RegistryContext): boolean =>
        route.module === 'core' || served?.has(route.module) !== false;
      if (handler) EndpointRegistry.add(route.method, path, handler, { module: model.module, match });
    }
  }
}

/** Whatever the phases, so that a page which a later release adds never hides one of the project's. */
function preferOwnPages(modules: readonly ModuleInfo[]): void {
  for (const { name } of modules.filter(({ stock }) => !stock))
    for (const page of PageRegistry.all({ path: '', modules: null }, ({ module }) => module === name))
      PageRegistry.register(page);
}

/** A role that nobody registered would close its route or page to everyone, without a word. */
function checkRoles(): void {
  const everything = { path: '', modules: null };
  const known = RoleRegistry.ids();
  const users = [
    ...EndpointRegistry.all(everything).map(({ module, path, handler }) => ({
      module,
      path,
      role: handler.options.role,
    })),
    ...PageRegistry.all(everything),
  ];
  for (const { module, path, role } of users) {
    if (role && !known.includes(role))
      throw new SetupError(
        `${path} of the module ${module} needs \`${role}\`, which no module has declared. ${suggest(role, known)}`,
      );
  }
}

async function initModule(module: string): Promise<void> {
  try {
    if (module === 'core') registerBuiltIns();
    await registerEndpoints(module);
    ZoneRegistry.addFilesOf(module);
    await loadCatalogues(module);
    await (await GlobHelper.serverInit(module)?.())?.init();
  } catch (error) {
    throw isSetupError(error)
      ? error
      : new SetupError(`The module ${module} failed to load: ${messageOf(error)}`, { cause: error });
  }
}

/** Fills the registries and hooks: core first, then each module in load order, so that later ones win. */
export async function initModules(modules: readonly ModuleInfo[]): Promise<void> {
  // In development this runs again after a change.
  HookSystem.clear();
  GlobHelper.setCode(moduleCode);
  for (const registry of registries) registry.clear();
  for (const name of ['core', ...modules.map((module) => module.name)])
    await whileLoading(name, () => initModule(name));
  preferOwnPages(modules);
  addResourceRoutes(modules);
  checkRoles();
}
