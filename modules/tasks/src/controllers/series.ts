import { NexusError } from '@/lib/api';
import { ApiError } from '@/lib/core/errors';
import { markId, planOf, type Intent, type Kind } from '../domain/changes.js';
import { repeats } from '../domain/series.js';
import { titleOf, type Item } from '../domain/views.js';
import { localDay, now, occurrences, projects, t, tasks } from './store.js';
import { undoable } from './undo.js';

/** Queues the action, and shows meanwhile what the server's own rules will make of it. */
async function send(kind: Kind, id: string, title: string, intent: Intent): Promise<void> {
  const series = kind === 'task' ? tasks.get(id) : projects.get(id);
  if (!series) throw new NexusError({ code: 'not_found', message: t('It has been deleted.') });
  const marks = occurrences.all()?.filter((mark) => mark[`${kind}Id`] === id) ?? [];
  const { verb, ...body } = intent;
  try {
    const { key = '', mark, completedAt } = planOf(series, marks, intent, localDay(), now());
    const values = mark && { ...mark, [`${kind}Id`]: id };
    const effects = [
      ...(values === undefined ? [] : [{ model: 'tasks.occurrence', id: markId(id, key), values, creates: true }]),
      ...(completedAt === undefined ? [] : [{ model: `tasks.${kind}`, id, values: { completedAt } }]),
    ];
    await tasks.act({ path: `/tasks/${kind}s/${id}/${verb}`, body, title, effects });
  } catch (error) {
    throw error instanceof ApiError ? new NexusError(error.toBody()) : error;
  }
}

function change(item: Item, intent: Intent, inverse: Intent, message: string): Promise<void> {
  const to = (one: Intent): Promise<void> => send(item.kind, item.row.id, titleOf(item), one);
  const done = to(intent);
  undoable(() => to(inverse), message);
  return done;
}

/** The occurrence is always named, so that two people who complete the same one offline complete it once. */
export function toggle(item: Item): Promise<void> {
  const title = titleOf(item);
  const date = repeats(item.row) || item.occurrence?.completed ? item.occurrence?.key : undefined;
  const complete: Intent =
    date || !repeats(item.row) ? { verb: 'complete', date, on: localDay() } : { verb: 'complete-series' };
  const reopen: Intent = { verb: 'reopen', date };
  return item.done
    ? change(item, reopen, complete, t('Reopened {{title}}', { title }))
    : change(item, complete, reopen, t('Completed {{title}}', { title }));
}

export function endSeries(item: Item): Promise<void> {
  return change(item, { verb: 'complete-series' }, { verb: 'reopen' }, t('Ended {{title}}', { title: titleOf(item) }));
}

export function skip(item: Item): Promise<void> {
  const date = item.occurrence?.key;
  return change(
    item,
    { verb: 'skip', date },
    { verb: 'reopen', date },
    t('Skipped {{title}} once', { title: titleOf(item) }),
  );
}

export function moveOccurrence(item: Item, to: string): Promise<void> {
  const { key: date, date: from } = item.occurrence ?? {};
  return change(
    item,
    { verb: 'move', date, from, to },
    { verb: 'move', date, from: to, to: from },
    t('Moved {{title}}', { title: titleOf(item) }),
  );
}
