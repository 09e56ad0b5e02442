import { SetupError } from '@/lib/core/setup-error';
import { Problems, type Place } from '@/lib/modules/problems';
import { labelOf } from '../project/lookup.js';
import type { Project } from '../project/types.js';
import type { Storage } from '../storage/types.js';
import { Draft } from './draft.js';
import { changeEnums, moveUnseenColumns } from './enums.js';
import { changeColumns, dropTables } from './losses.js';
import { renameColumns, renameConstraints, renameTables } from './renames.js';
import { dropSearchIndexes } from './search-indexes.js';

function placeOf({ modules }: Project, subject: string): Place {
  const [module, name, fieldName] = subject.split('.');
  const model = modules.flatMap(({ models }) => models).find((candidate) => labelOf(candidate) === `${module}.${name}`);
  const field = model?.fields.find(({ description }) => description.name === fieldName);
  return (field ?? model)?.part.place ?? { file: `modules/${module}/models.yaml` };
}

function refuseLosses(project: Project, { refusals }: Draft, allowDrop: boolean, command: string): void {
  const problems = new Problems();
  const stuck = refusals.filter(({ always }) => always);
  for (const { subject, message, hint } of stuck.length > 0 || allowDrop ? stuck : refusals)
    problems.add(placeOf(project, subject), message, hint);
  try {
    problems.throwIfAny();
  } catch (error) {
    const advice = stuck.length > 0 ? '' : ` To accept this, run: ${command} --allow-drop`;
    throw new SetupError(`${(error as Error).message} No file was changed.${advice}`);
  }
}

/** All that Prisma's diff would get wrong or do destructively. Throws if data is at risk and that is not allowed. */
export function draftMigration(
  project: Project,
  from: Storage,
  to: Storage,
  allowDrop: boolean,
  command = 'npm run generate --',
): Draft {
  const draft = new Draft(from, to);
  if (draft.unchanged) return draft;
  renameTables(draft);
  renameColumns(draft);
  draft.dropPolicies((table, name, sql) => to.tables[table] !== undefined && to.tables[table].policies[name] !== sql);
  dropTables(draft);
  dropSearchIndexes(draft);
  changeEnums(
    draft,
    project.modules.flatMap(({ enums }) => enums),
  );
  changeColumns(draft);
  moveUnseenColumns(
    draft,
    project.modules.flatMap(({ stock, enums }) => (stock ? enums : [])),
  );
  renameConstraints(draft);
  refuseLosses(project, draft, allowDrop, command);
  return draft;
}
