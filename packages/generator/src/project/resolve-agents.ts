import { formatPlace, placeAt, type Place, type Problems } from '@/lib/modules/problems';
import { filesBelow, readSource } from './source-files.js';
import type { AgentSource, Module, Project } from './types.js';

const CLASS =
  /^(export\s+)?(default\s+)?(abstract\s+)?class\s+(\w+)([^]*?)(?=^(?:export\s+)?(?:default\s+)?(?:abstract\s+)?class\s|$(?![^]))/gm;
const JOB_TYPE = /^[a-z][\w-]*(\.[\w-]+)*$/i;
const MAX_NAME = 100;

/** What a static field is set to, as written. */
function staticValue(body: string, name: string): string | undefined {
  const field = new RegExp(
    `^\\s*(?:public\\s+)?static\\s+(?:override\\s+)?(?:readonly\\s+)?${name}\\b[^=\\n]*=\\s*(.*?)(?: as const)?;?\\s*(?://.*)?$`,
    'm',
  );
  return field.exec(body)?.[1];
}

/** Found by their text, since generating must work before the code that they import exists. */
function agentsIn(root: string, module: Module, file: string, problems: Problems): (AgentSource & { place: Place })[] {
  const text = readSource(root, file);
  return [...text.matchAll(CLASS)].flatMap((match): (AgentSource & { place: Place })[] => {
    const [, exported, isDefault, isAbstract, className = '', body = ''] = match;
    const place = placeAt(file, text, match.index);
    const refuse = (message: string, hint: string): [] => (problems.add(place, message, hint), []);
    const parent = /^[^{]*?\bextends\s+(\w+)/.exec(body)?.[1] ?? '';
    const [jobType, isolated = 'false'] = [staticValue(body, 'jobType'), staticValue(body, 'isolated')];
    const isProcessor = jobType !== undefined || parent.endsWith('Processor');
    if (isAbstract || !(isProcessor || parent.endsWith('Agent'))) return [];
    if (!exported || isDefault) return refuse(`${className} would not be found.`, `Write: export class ${className}`);

    const stem = file.slice(file.lastIndexOf('/') + 1, -'.ts'.length);
    const found = { className, file, place, isolated: isolated === 'true' };
    const name = isProcessor ? /^(['"`])(.*)\1$/.exec(jobType ?? '')?.[2] : `${module.name}.${stem}`;
    if (name === undefined)
      return refuse(
        `${className} needs its job type, written out.`,
        `Write: public static readonly jobType = '${module.name}.${stem}';`,
      );
    if (!JOB_TYPE.test(name) || name.length > MAX_NAME)
      return refuse(`\`${name}\` will not do as a name.`, `Use up to ${MAX_NAME} letters, digits, dots and hyphens.`);
    if (!/^(true|false)$/.test(isolated)) return refuse('`isolated` must be written out.', 'Write true or false.');
    return [{ ...found, name, kind: isProcessor ? 'processor' : 'agent' }];
  });
}

/** Finds the processors and persistent agents in each module's `src/agent`. */
export function resolveAgents({ root, modules }: Project, problems: Problems): void {
  const taken = new Map<string, Place>();
  for (const module of modules) {
    const folder = `${module.folder}/src/agent`;
    for (const file of filesBelow(root, folder).filter((name) => /(?<!\.(d|test))\.ts$/.test(name))) {
      for (const { place, ...agent } of agentsIn(root, module, `${folder}/${file}`, problems)) {
        const other = taken.get(agent.name);
        if (other)
          problems.add(
            place,
            `The name \`${agent.name}\` is also used at ${formatPlace(other)}.`,
            'A job type is its `jobType`; an agent is named after its file.',
          );
        taken.set(agent.name, place);
        module.agents.push(agent);
      }
    }
  }
}
