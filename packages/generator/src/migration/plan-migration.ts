import { SetupError } from '@/lib/core/setup-error';
import { Problems, type Place } from '@/lib/modules/problems';
import { labelOf } from '../project/lookup.js';
import type { Project } from '../project/types.js';
import { prismaSchema } from '../storage/prisma-schema.js';
import { quote } from '../storage/sql.js';
import type { Storage } from '../storage/types.js';
import { Draft } from './draft.js';
import { diffSchemas } from './engine.js';
import { changeEnums } from './enums.js';
import { changeColumns, dropTables } from './losses.js';
import { renameColumns, renameConstraints, renameTables } from './renames.js';

function placeOf({ modules }: Project, subject: string): Place {
  const [module, name, fieldName] = subject.split('.');
  const model = modules.flatMap(({ models }) => models).find((candidate) => labelOf(candidate) === `${module}.${name}`);
  const field = model?.fields.find(({ description }) => description.name === fieldName);
  return (field ?? model)?.part.place ?? { file: `modules/${module}/models.yaml` };
}

function refuseLosses(project: Project, { refusals }: Draft, allowDrop: boolean): void {
  const problems = new Problems();
  const stuck = refusals.filter(({ always }) => always);
  for (const { subject, message, hint } of stuck.length > 0 || allowDrop ? stuck : refusals)
    problems.add(placeOf(project, subject), message, hint);
  try {
    problems.throwIfAny();
  } catch (error) {
    const advice = stuck.length > 0 ? '' : ' To accept this, run: npm run generate -- --allow-drop';
    throw new SetupError(`${(error as Error).message} No file was changed.${advice}`);
  }
}

/** All that Prisma's diff would get wrong or do destructively. Throws if data is at risk and that is not allowed. */
export function draftMigration(project: Project, from: Storage, to: Storage, allowDrop: boolean): Draft {
  const draft = new Draft(from, to);
  if (draft.unchanged) return draft;
  renameTables(draft);
  renameColumns(draft);
  draft.dropPolicies((table, name, sql) => to.tables[table] !== undefined && to.tables[table].policies[name] !== sql);
  dropTables(draft);
  changeEnums(
    draft,
    project.modules.flatMap(({ enums }) => enums),
  );
  changeColumns(draft);
  renameConstraints(draft);
  refuseLosses(project, draft, allowDrop);
  return draft;
}

function securitySql({ from, to }: Draft): string[] {
  return Object.entries(to.tables).flatMap(([table, { policies }]) => [
    ...(from.tables[table] ? [] : [`ALTER TABLE ${quote(table)} ENABLE ROW LEVEL SECURITY;`]),
    ...Object.entries(policies)
      .filter(([name]) => !from.tables[table]?.policies[name])
      .map(([name, sql]) => `CREATE POLICY ${name} ON ${quote(table)} ${sql};`),
  ]);
}

/** The whole migration, or '' when the database needs none. */
export async function finishMigration(draft: Draft): Promise<string> {
  const [from, to] = [prismaSchema(draft.from), prismaSchema(draft.to)];
  const diff = (from === to ? '' : await diffSchemas(from, to))
    .replace(/^-- CreateSchema\n.*\n/m, '')
    // Without its column, SET NULL would clear the owner too.
    .replace(/(FOREIGN KEY \("\w+", ("\w+")\) REFERENCES .* ON DELETE SET NULL)/g, '$1 ($2)');
  const accepted = draft.refusals.map(({ message }) => `-- Allowed with --allow-drop: ${message.replace(/\s+/g, ' ')}`);
  const parts = [draft.sql.join('\n'), diff.trim(), securitySql(draft).join('\n')].filter(Boolean);
  return parts.length > 0 ? `${[accepted.join('\n'), ...parts].filter(Boolean).join('\n\n')}\n` : '';
}
