import path from 'node:path';
import { SetupError } from '@/lib/core/setup-error';
import { readMigrations } from '@/lib/database/migration-plan';
import { isOwnName, stockFolder, stockNames } from '@/lib/modules/stock';
import type { Files } from '../output.js';
import { isWritable } from '../project/source-files.js';
import type { Project } from '../project/types.js';
import type { Shares } from '../storage/snapshots.js';
import type { Draft, Statement } from './draft.js';
import { migrationFile, nextPlace } from './history.js';
import { historyIn, recoverHistory } from './lost-history.js';
import { splitByModule } from './split-by-module.js';

export interface Change {
  stamp: string;
  /** One or more migrations, in the order that they run, then any that they retire. */
  files: Files;
}

/** A new database never had the tables of a module that has gone, so their removal must not insist. */
const ifExists = (sql: string): string =>
  sql.replace(/\b(ALTER TABLE|DROP (?:TABLE|TYPE|INDEX|COLUMN|CONSTRAINT|POLICY)) (?!IF )/g, '$1 IF EXISTS ');

/** Whatever is being removed takes part as one owner with no name, since it has no folder to keep a migration in. */
async function partsOf({ modules }: Project, draft: Draft, removed: Shares): Promise<Statement[]> {
  for (const statement of draft.statements) if (removed.has(statement.module)) statement.module = '';
  for (const [name, module] of Object.entries(draft.from.enumModules))
    if (removed.has(module)) draft.from.enumModules[name] = '';
  const parts = await splitByModule(draft, [...modules.map(({ name }) => name), ...removed.keys(), '']);
  if (removed.size === 0) return parts;
  for (const part of parts.filter(({ module }) => removed.has(module) || !module))
    Object.assign(part, { module: '', sql: ifExists(part.sql) });
  // What was written by hand stands on the generated tables, so it goes first.
  const byHand = [...removed.values()].flatMap(({ removal }) => removal?.trim() ?? []).join('\n');
  if (parts[0]?.module === '') parts[0].sql = `${byHand}\n${parts[0].sql}`;
  else if (byHand || parts.every(({ module }) => module)) parts.unshift({ module: '', sql: byHand });
  return parts;
}

const madeIn = (sql: string): string[] =>
  [...sql.matchAll(/(?:CREATE (?:TABLE|TYPE)|RENAME TO) "(\w+)"/g)].map(([, name = '']) => name);

/** The migrations of removed modules that a new database still has to go through, for the sake of others. */
async function retiredFiles({ root, modules }: Project, removed: Shares, parts: Statement[]): Promise<Files> {
  const { steps } = await readMigrations(root, modules);
  // An earlier removal names tables too, but does not insist on them.
  const standing = steps.filter(({ name }) => !/^\d+_(\d+_)?remove_/.test(name));
  const others = [...standing, ...parts.filter(({ module }) => module)].map(({ sql }) => sql);
  const candidates = [...removed].map(([name, { tables, enums }]) => {
    const history = isOwnName(root, name)
      ? recoverHistory(root, name)
      : historyIn(root, `${stockFolder(root, name)}/migrations`);
    const names = [...Object.keys({ ...tables, ...enums }), ...[...history.values()].flatMap(madeIn)];
    const isNamedIn = (sql: string): boolean => names.some((table) => sql.includes(`"${table}"`));
    // On the first release, a module's tables were made by migrations that belong to no module, and those stay.
    const isMadeAnyway = standing.some(
      ({ module, sql }) => !module && madeIn(sql).some((table) => names.includes(table)),
    );
    return { name, history, isNamedIn, isMadeAnyway, isStock: stockNames(root).includes(name) };
  });
  const files: Files = new Map();
  // The project's own are always kept: a field may have moved to another module, which no name shows.
  const isWanted = ({ isStock, isNamedIn, history }: (typeof candidates)[number]): boolean =>
    (!isStock && history.size > 0) || others.some(isNamedIn);
  for (let next = candidates.find(isWanted); next; next = candidates.find(isWanted)) {
    candidates.splice(candidates.indexOf(next), 1);
    if (next.history.size === 0 && !next.isMadeAnyway)
      throw new SetupError(
        `Other migrations build on the tables of \`${next.name}\`, and its own went with its folder. Put modules/${next.name} back, run \`npm run generate\`, and delete it again.`,
      );
    for (const [file, sql] of next.history) files.set(`${next.name}/${file}`, sql);
    others.push(...next.history.values());
  }
  return files;
}

/** What a part is called: after the tables that it changes. */
function topicOf({ module, sql }: Statement, removed: Shares): string {
  if (!module) return `remove_${[...removed.keys()].join('_')}`;
  const [, verb = 'change', name = module] = /(CREATE|ALTER|DROP) TABLE "(\w+)"/.exec(sql) ?? [];
  return `${verb}_${name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')}`.toLowerCase();
}

/** The files for a draft. Undefined when the database needs no change. */
export async function changeFiles(project: Project, draft: Draft, removed: Shares): Promise<Change | undefined> {
  const { root, modules } = project;
  const parts =
    draft.unchanged && draft.statements.length + removed.size === 0 ? [] : await partsOf(project, draft, removed);
  if (parts.length === 0) return undefined;
  const owners = parts.map((part) => modules.find(({ name }) => name === part.module));
  const installed = owners.find((owner) => owner && !isWritable(owner));
  if (installed)
    throw new SetupError(
      `This would change the tables of the stock module \`${installed.name}\`. To make it yours, run: npm run nexus -- eject ${installed.name}`,
    );

  const { stamp, after } = nextPlace(root, modules);
  const accepted = draft.refusals.map(({ message }) => `-- Allowed with --allow-drop: ${message.replace(/\s+/g, ' ')}`);
  const record = parts.findLastIndex(({ module }) => !module);
  // A change that a stock module has a part in is one of the platform's own.
  const isStock = removed.size === 0 && owners.some((owner) => owner?.stock);
  const files: Files = new Map();
  for (const [at, part] of parts.entries()) {
    const head = [
      ...(isStock ? [] : [`-- after: ${after}`]),
      ...(parts.length > 1 ? [`-- part: ${at + 1}`] : []),
      ...(at === record ? [`-- removes: ${[...removed.keys()].join(', ')}`] : []),
      ...(at === 0 ? accepted : []),
    ];
    const turn = parts.filter(({ module }) => module === part.module).length > 1 ? `${at + 1}_` : '';
    const file = migrationFile(owners[at]?.folder, stamp, turn + topicOf(part, removed));
    files.set(file, `${[head.join('\n'), part.sql.trim()].filter(Boolean).join('\n\n')}\n`);
  }
  const beside = path.posix.dirname([...files.keys()][record] ?? '');
  if (record >= 0)
    for (const [file, sql] of await retiredFiles(project, removed, parts)) files.set(`${beside}/${file}`, sql);
  return { stamp, files };
}
