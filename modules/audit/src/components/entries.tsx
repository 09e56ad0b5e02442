import { ArrowRightIcon, HistoryIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { JsonValue } from '@/components/screens';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded, type LoadedProps } from '@/components/ui/loaded';
import { Initial } from '@/components/ui/surfaces';
import { Time } from '@/components/ui/time';
import { api, type StoredFile } from '@/lib/api';
import { translator } from '@/lib/i18n';
import { formatNumber } from '@/lib/i18n/format';
import { idsOf, inSentence, isNumber, wordsOf } from '@/lib/models/description';
import type { FieldChange, LogEntry } from '../services/entry-views.js';

export const t = translator('audit');

function Value({
  change: { type },
  value,
  entry,
}: {
  change: FieldChange;
  value: unknown;
  entry: LogEntry;
}): ReactNode {
  if (value === null || value === '') return t('nothing');
  const text = value as string;
  if (type === 'relation')
    return idsOf(value)
      .map((id) => entry.names[id] ?? t('a record that is gone or hidden'))
      .join(', ');
  if (type === 'date' || type === 'datetime') return <Time value={text} />;
  if (type === 'enum') return translator(entry.model.split('.')[0] ?? '')(wordsOf(text));
  if (type === 'file') return (value as StoredFile).name;
  if (isNumber({ type }) && type !== 'int' && Number.isFinite(Number(text))) return formatNumber(text);
  return typeof value === 'string' ? (
    text.length > 300 ? (
      `${text.slice(0, 300).toWellFormed()}…`
    ) : (
      text
    )
  ) : (
    <JsonValue value={value} brief />
  );
}

function sentenceOf(entry: LogEntry, ofOneRow: boolean): string {
  const noun = inSentence(translator(entry.model.split('.')[0] ?? '')(entry.noun));
  const what = ofOneRow
    ? t('this {{noun}}', { noun })
    : entry.title
      ? t('the {{noun}} {{title}}', { noun, title: entry.title })
      : t('one {{noun}}', { noun });
  return t({ created: 'created {{what}}', updated: 'changed {{what}}', deleted: 'deleted {{what}}' }[entry.action], {
    what,
  });
}

function Entry({ entry, ofOneRow }: { entry: LogEntry; ofOneRow: boolean }): ReactNode {
  const { actor, action, changes, createdAt } = entry;
  const name = actor ? (actor.name ?? t('Someone')) : t('The platform');
  const who = actor?.type === 'key' ? t('The key {{name}}', { name }) : name;
  return (
    <li className="flex gap-3 px-4 py-3" data-testid="entry">
      <Initial name={name} className="size-6 rounded-full" />
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p className="flex flex-wrap items-baseline justify-between gap-x-3 leading-6">
          <span>
            <span className="font-medium">{who}</span> {sentenceOf(entry, ofOneRow)}
          </span>
          <span className="text-xs text-muted">
            <Time value={createdAt} />
          </span>
        </p>
        <dl className="flex flex-wrap gap-x-4 gap-y-0.5 text-xs">
          {changes.map((change) => (
            <div key={change.field} className={action === 'updated' ? 'w-full' : ''}>
              <dt className="inline text-muted">{translator(entry.model.split('.')[0] ?? '')(change.label)} </dt>
              <dd className="inline">
                {change.after !== undefined && action !== 'created' && (
                  <Value change={change} value={change.before} entry={entry} />
                )}
                {change.after !== undefined && action === 'updated' && (
                  <ArrowRightIcon role="img" aria-label={t('to')} className="mx-1 inline size-3 text-muted" />
                )}
                {change.after !== undefined && action !== 'deleted' && (
                  <Value change={change} value={change.after} entry={entry} />
                )}
              </dd>
            </div>
          ))}
        </dl>
      </div>
    </li>
  );
}

export interface EntriesProps extends Pick<LoadedProps<unknown>, 'watch' | 'everyMs'> {
  /** Below `/api`. */
  path: string;
  take: number;
  filters?: Record<string, string>;
  ofOneRow?: boolean;
}

export function Entries({ path, take, filters, ofOneRow = false, ...freshness }: EntriesProps): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const cursor = cursors.at(-1);
  const query = new URLSearchParams({ ...filters, take: String(take), ...(cursor && { cursor }) });
  return (
    <Loaded
      load={(signal) => api.connection.send<LogEntry[]>({ method: 'GET', path, query, signal })}
      of={query.toString()}
      {...freshness}
    >
      {({ data, meta }) => (
        <div>
          <div className="rounded-lg border">
            {data.length === 0 && <EmptyState icon={HistoryIcon} title={t('No changes are on record')} />}
            <ol className="divide-y">
              {data.map((entry) => (
                <Entry key={entry.id} entry={entry} ofOneRow={ofOneRow} />
              ))}
            </ol>
          </div>
          {(cursor ?? meta?.nextCursor) && (
            <div className="flex justify-end gap-2 pt-3">
              <Button disabled={!cursor} onClick={() => setCursors(cursors.slice(0, -1))}>
                {t('Newer')}
              </Button>
              <Button
                disabled={!meta?.nextCursor}
                onClick={() => setCursors([...cursors, meta?.nextCursor ?? ''])}
                data-testid="older"
              >
                {t('Older')}
              </Button>
            </div>
          )}
        </div>
      )}
    </Loaded>
  );
}
