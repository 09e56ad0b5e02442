import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import type { Entry } from '../entry.js';
import type { Duty } from './protocol.js';

/** The names that match any pattern: a name, or its start and `*`. A pattern that matches none is an error. */
export function chooseNames(patterns: string[], names: string[]): string[] {
  const matching = (pattern: string): string[] =>
    names.filter((name) => (pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern));
  const idle = patterns.find((pattern) => matching(pattern).length === 0);
  if (idle !== undefined) throw new SetupError(`No job type or agent matches \`${idle}\`. ${suggest(idle, names)}`);
  return [...new Set(patterns.flatMap(matching))];
}

/** `workers` processes share the job types. An isolated type and a persistent agent each get one of their own. */
export function planDuties(entries: Entry[], only: string[] = [], workers = 1): Duty[] {
  const names = entries.map(({ name }) => name);
  const wanted = only.length > 0 ? chooseNames(only, names) : names;
  const types: string[] = [];
  const alone: Duty[] = [];
  for (const entry of entries.filter(({ name }) => wanted.includes(name))) {
    const { name } = entry;
    if (entry.kind === 'agent') alone.push({ name, kind: 'agent' });
    else if (entry.isolated) alone.push({ name, kind: 'jobs', types: [name] });
    else types.push(name);
  }
  const shared = Array.from({ length: types.length > 0 ? workers : 0 }, (_, at): Duty => ({
    name: `worker ${at + 1}`,
    kind: 'jobs',
    types,
  }));
  return [...shared, ...alone];
}
