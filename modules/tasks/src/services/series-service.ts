import type { Models } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { invalidFields } from '@/lib/core/errors';
import { ModelStore } from '@/lib/models';
import { markId, planOf, type Intent, type Kind } from '../domain/changes.js';
import { occurrencesOf } from '../domain/series.js';
import { OccurrenceService } from './occurrence-service.js';
import { ProjectService } from './project-service.js';
import { marksOf } from './task-queries.js';
import { TaskService } from './task-service.js';
import { todayOf } from './zone-service.js';

export interface ListedOccurrence {
  date: string;
  completed: boolean;
  movedFrom?: string;
}

const MAX_LISTED = 10_000;

// The two have the same fields, as far as a series goes.
const serviceOf = (kind: Kind): typeof TaskService => (kind === 'task' ? TaskService : (ProjectService as never));

export class SeriesService {
  /** Under the series' lock, so that of two people who complete one occurrence, the second finds it done. */
  public static async change<K extends Kind>(
    actor: ApiActor,
    kind: K,
    { id, ...intent }: Intent & { id: string },
  ): Promise<ServiceResponse<Models[`tasks.${K}`]['row']>> {
    const service = serviceOf(kind);
    return transact(actor, async () => {
      await ModelStore.of(service.model).lock([id], 'change');
      const series = unwrap(await service.get(id));
      const marks = (await marksOf(kind, [id])).get(id) ?? [];
      const {
        key = '',
        mark,
        completedAt,
      } = planOf(series, marks, intent, await todayOf(actor), clock.now().toISOString());
      if (mark === null) unwrap(await OccurrenceService.delete(markId(id, key)));
      else if (mark) {
        const values = {
          state: mark.state,
          movedTo: mark.movedTo,
          completedOn: mark.completedOn,
          completedAt: mark.completedAt,
        };
        if (marks.some(({ date }) => date === key)) unwrap(await OccurrenceService.update(markId(id, key), values));
        else unwrap(await OccurrenceService.create({ ...values, id: markId(id, key), date: key, [`${kind}Id`]: id }));
      }
      return (completedAt === undefined ? series : unwrap(await service.update(id, { completedAt }))) as never;
    });
  }

  public static async occurrences(
    actor: ApiActor,
    kind: Kind,
    { id, from, to }: { id: string; from: string; to: string },
  ): Promise<ServiceResponse<ListedOccurrence[]>> {
    return respond(actor, async () => {
      const series = unwrap(await serviceOf(kind).get(id));
      const found = occurrencesOf(series, (await marksOf(kind, [id])).get(id) ?? [], from, to, MAX_LISTED + 1);
      if (found.length > MAX_LISTED)
        throw invalidFields({ to: `The range holds more than ${MAX_LISTED} occurrences. Ask for a shorter one.` });
      return ok(
        found.map(({ key, date, completed }) => ({ date, completed, ...(key !== date && { movedFrom: key }) })),
      );
    });
  }
}
