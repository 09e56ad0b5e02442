import { nearest } from '@/lib/core/suggest';
import { placeAt, type Problems } from '@/lib/modules/problems';
import { readSource, sourcesOf } from './source-files.js';
import type { Project } from './types.js';

export const MODEL_FILTERS = ['beforeCreate', 'beforeUpdate', 'beforeDelete', 'beforeList', 'read'];
export const MODEL_EVENTS = ['created', 'updated', 'deleted'];

const LISTENS =
  /\bHookSystem\s*\.(on|addFilter|beforeCommit)\(\s*['"][^'"]+['"]|\bstatic\s+(?:readonly\s+)?on\s*=[^;]*/g;
const DECLARES = /\.(?:dispatch|filter)\(\s*['"]([\w.-]+)['"]|^\s*['"]([\w.-]+)['"]\??:/gm;
const COMMENTS = /^\s*\/\/.*|\/\*\*[^]*?\*\//gm;

/**
 * The build does not check types, so after a model's rename a guard on its old name would silently stop guarding.
 * Only names that look like a model's hook are judged; any other may be dispatched in a way that text cannot show.
 */
export function checkHooks({ root, modules }: Project, problems: Problems): void {
  if (modules.some(({ incomplete }) => incomplete)) return;
  const models = modules.flatMap((module) => module.models);
  const sources = modules
    .flatMap((module) => sourcesOf(root, module).map((file) => `${module.folder}/src/${file}`))
    .filter((file) => file.endsWith('.ts') && !file.includes('/src/pages/api/'))
    .map((file) => ({ file, text: readSource(root, file).replace(COMMENTS, (comment) => comment.replace(/./g, ' ')) }));
  const declared = new Set(
    sources.flatMap(({ text }) => [...text.matchAll(DECLARES)].map((match) => match[1] ?? match[2])),
  );
  const kinds = [...MODEL_FILTERS, ...MODEL_EVENTS];

  function faultOf(name: string, wanted: string[]): [string, string] | undefined {
    const [module = '', local = '', kind = '', ...more] = name.split('.');
    const model = models.find(({ key }) => key === `${module}.${local}`);
    if (declared.has(name) || more.length > 0 || (model && wanted.includes(kind))) return undefined;
    if (model && kinds.includes(kind))
      return MODEL_EVENTS.includes(kind)
        ? [`\`${name}\` is an event, not a filter.`, 'Use HookSystem.on.']
        : [`\`${name}\` is a filter, not an event.`, 'Use HookSystem.addFilter.'];
    const likely = model ? nearest(kind, wanted) : undefined;
    if (model) return likely ? [`Unknown hook \`${name}\`.`, `Did you mean \`${model.key}.${likely}\`?`] : undefined;
    if (!kinds.includes(kind)) return undefined;
    const renamed = models.find(({ formerTable }) => formerTable?.toLowerCase().endsWith(local.toLowerCase()))?.key;
    const key =
      renamed ??
      nearest(
        `${module}.${local}`,
        models.map((one) => one.key),
      );
    return [
      `Unknown hook \`${name}\`: there is no such model, so this would never run.`,
      key ? `Did you mean \`${key}.${kind}\`?` : 'Remove it.',
    ];
  }

  for (const { file, text } of sources) {
    for (const call of text.matchAll(LISTENS)) {
      for (const { 1: name = '', index } of call[0].matchAll(/['"]([^'"]+)['"]/g)) {
        const fault = faultOf(name, call[1] === 'addFilter' ? MODEL_FILTERS : MODEL_EVENTS);
        if (fault) problems.add(placeAt(file, text, call.index + index + 1), ...fault);
      }
    }
  }
}
