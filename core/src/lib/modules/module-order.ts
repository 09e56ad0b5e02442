import { MODULE_PHASES, type ModuleInfo } from './module-config.js';
import type { Locate, Problems } from './problems.js';

export interface FoundModule {
  info: ModuleInfo;
  locate: Locate;
}

const phaseOf = ({ info }: FoundModule): number => MODULE_PHASES.indexOf(info.type);

/** By phase, then `order`, then name; but never ahead of a module that it requires. */
export function orderModules(
  found: FoundModule[],
  problems: Problems,
  hintFor: (missing: string) => string,
): ModuleInfo[] {
  const byName = new Map(found.map((module) => [module.info.name, module]));
  const ordered = new Set<ModuleInfo>();

  const visit = (module: FoundModule, trail: string[]): void => {
    const { info } = module;
    if (ordered.has(info)) return;
    for (const name of info.requires) {
      const place = module.locate(['requires', name]);
      const required = byName.get(name);
      const claim = `\`${info.name}\` requires \`${name}\``;
      if (!required) problems.add(place, `${claim}, which is missing.`, hintFor(name));
      else if (trail.includes(name)) {
        const cycle = [...trail.slice(trail.indexOf(name)), name].join(' → ');
        problems.add(place, `Modules require each other in a cycle: ${cycle}.`, 'Move what they share into a third.');
      } else if (phaseOf(required) > phaseOf(module)) {
        problems.add(place, `${claim}, whose phase (${required.info.type}) comes after its own (${info.type}).`);
      } else {
        if (info.enabled && !required.info.enabled) problems.add(place, `${claim}, which is disabled.`);
        visit(required, [...trail, name]);
      }
    }
    ordered.add(info);
  };

  const sorted = found.toSorted(
    (a, b) => phaseOf(a) - phaseOf(b) || a.info.order - b.info.order || (a.info.name < b.info.name ? -1 : 1),
  );
  for (const module of sorted) visit(module, [module.info.name]);
  return [...ordered];
}
