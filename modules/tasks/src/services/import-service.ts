import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { parseInput, schemasOf } from '@/lib/models/model-schemas';
import { markId } from '../domain/changes.js';
import { readCalendar, type Entry } from '../domain/read-calendar.js';
import { BadRule, parseRule } from '../domain/rule.js';
import { LabelService } from './label-service.js';
import { OccurrenceService } from './occurrence-service.js';
import { allRows } from './task-queries.js';
import { TaskService } from './task-service.js';
import { homeZoneOf } from './zone-service.js';

export interface Imported {
  created: number;
  /** Those that are here already, by their UID. */
  skipped: number;
}

const MAX_ENTRIES = 10_000;

/** Before anything is written, so that the refusal can name the entry. */
function check({ uid, labels, marks, ...task }: Entry): void {
  try {
    parseInput(TaskService.model, schemasOf(TaskService.model).trustedCreate, { ...task, importedUid: uid });
    for (const name of labels) parseInput(LabelService.model, schemasOf(LabelService.model).create, { name });
    for (const mark of marks) parseInput(OccurrenceService.model, schemasOf(OccurrenceService.model).create, mark);
    if (task.rrule) parseRule(task.rrule);
  } catch (error) {
    if (!(error instanceof ApiError || error instanceof BadRule)) throw error;
    throw new ApiError(
      'invalid',
      `Nothing was imported. In “${task.title.slice(0, 80).toWellFormed()}”: ${error.message}`,
    );
  }
}

async function labelIdsOf(entries: Entry[]): Promise<(name: string) => string> {
  const ids = new Map((await allRows('tasks.label', {})).map(({ id, name }) => [name.toLowerCase(), id]));
  for (const name of entries.flatMap(({ labels }) => labels))
    if (!ids.has(name.toLowerCase())) ids.set(name.toLowerCase(), unwrap(await LabelService.create({ name })).id);
  return (name) => ids.get(name.toLowerCase()) ?? '';
}

export class ImportService {
  /** All or none. */
  public static async calendar(
    actor: ApiActor,
    bytes: Uint8Array,
    projectId: string | undefined,
  ): Promise<ServiceResponse<Imported>> {
    return transact(actor, async () => {
      const all = readCalendar(bytes, await homeZoneOf(actor), clock.now().toISOString());
      if (all.length > MAX_ENTRIES) throw new ApiError('too_large', `A file may have at most ${MAX_ENTRIES} entries.`);
      all.forEach(check);
      // One at a time, or the same file sent twice would be imported twice.
      await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`tasks import ${actor.teamId}`}, 0))`;
      const here = await db.task.findMany({ select: { id: true, importedUid: true } });
      const known = new Set(here.flatMap(({ id, importedUid }) => [id, importedUid ?? id]));
      const entries = all.filter(({ uid }) => !uid || known.size < known.add(uid).size);

      const idOf = await labelIdsOf(entries);
      const values = entries.map(({ uid, labels, marks: _, ...task }) => ({
        ...task,
        projectId,
        importedUid: uid,
        labelIds: labels.map(idOf),
      }));
      const tasks = unwrap(await TaskService.createMany(values));
      const marks = tasks.flatMap(
        ({ id }, at) => entries[at]?.marks.map((mark) => ({ ...mark, id: markId(id, mark.date), taskId: id })) ?? [],
      );
      unwrap(await OccurrenceService.createMany(marks));
      return { created: tasks.length, skipped: all.length - tasks.length };
    });
  }
}
