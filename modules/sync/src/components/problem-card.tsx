import type { ReactNode } from 'react';
import type { ErrorBody } from '@nexus/sdk';
import { JsonValue } from '@/components/screens';
import { Button } from '@/components/ui/button';
import { errorText } from '@/components/ui/form';
import { Time } from '@/components/ui/time';
import { toast } from '@/components/ui/toast';
import { translator } from '@/lib/i18n';
import { idsOf, isUuid, titleField, wordsOf, type FieldDescription } from '@/lib/models/description';
import { dismiss, insist, valuesOf } from '../controllers/problems.js';
import type { Link } from '../coordinators/link.js';
import type { Problem } from '../store/database.js';

export const t = translator('sync');

function Value({ link, field, value }: { link: Link; field: FieldDescription | undefined; value: unknown }): ReactNode {
  if (field?.hidden) return '••••••';
  if (value === null || value === undefined || value === '') return '—';
  if (field?.target ?? isUuid(value)) {
    const target = link.replica.describe(field?.target ?? '');
    const nameOf = (id: string): unknown => target && link.replica.get(target.key, id)?.[titleField(target)?.key ?? ''];
    return idsOf(value)
      .map((id) => (nameOf(id) as string | undefined) ?? t('Another record'))
      .join(', ');
  }
  if (typeof value !== 'string') return <JsonValue value={value} />;
  if (/^\d{4}-\d\d-\d\d(T[\d:.]+Z)?$/.test(value) && !Number.isNaN(Date.parse(value))) return <Time value={value} />;
  return field?.values ? wordsOf(value) : value;
}

function reasonOf({ message, fields = {} }: ErrorBody, labelOf: (key: string) => string): string {
  const faults = Object.entries(fields).map(([key, fault]) => (key ? `${labelOf(key)}: ${t(fault)}` : t(fault)));
  return faults.join(' ') || t(message);
}

export function ProblemCard({ link, problem }: { link: Link; problem: Problem }): ReactNode {
  const { write, outcome, title } = problem;
  const fields = 'model' in write ? link.replica.describe(write.model)?.fields : undefined;
  const labelOf = (key: string): string => t(wordsOf(fields?.find((field) => field.key === key)?.name ?? key));
  const theirs =
    'model' in write && outcome.status === 'clash' ? link.replica.get(write.model, write.rowId) : undefined;
  const [why, yes, no] =
    outcome.status === 'clash'
      ? [t('Someone else changed the same thing first.'), t('Use mine'), t('Keep theirs')]
      : outcome.status === 'deleted'
        ? [t('It was deleted before your change arrived.'), t('Restore it'), t('Discard')]
        : [reasonOf(outcome.error, labelOf), t('Try again'), t('Discard')];
  const run = (step: typeof insist): void =>
    void step(link, problem).catch((error: unknown) => toast.error(errorText(error)));
  const line = (label: string, key: string, value: unknown, testId: string): ReactNode => (
    <div className="grid grid-cols-[7rem_1fr] gap-3">
      <dt className="text-muted">{label}</dt>
      <dd
        tabIndex={0}
        className="max-h-48 min-w-0 overflow-y-auto whitespace-pre-wrap wrap-anywhere"
        data-testid={testId}
      >
        <Value link={link} field={fields?.find((field) => field.key === key)} value={value} />
      </dd>
    </div>
  );
  const entered = Object.entries(valuesOf(problem)).filter(
    ([, value]) => write.kind === 'update' || (value !== null && String(value as string) !== ''),
  );
  return (
    <section className="flex flex-col gap-2 rounded-lg border p-3" data-testid="problem">
      <div>
        <h3 className="font-medium wrap-anywhere">{title}</h3>
        <p className="text-muted">{why}</p>
      </div>
      {entered.map(([key, value]) => {
        const label = labelOf(key);
        return (
          <dl key={key} className="flex flex-col gap-1">
            {line(theirs ? t('{{label}}, yours', { label }) : label, key, value, 'mine')}
            {theirs && line(t('{{label}}, theirs', { label }), key, theirs[key], 'theirs')}
          </dl>
        );
      })}
      <div className="flex justify-end gap-2">
        <Button onClick={() => run(dismiss)} data-testid="dismiss">
          {no}
        </Button>
        <Button onClick={() => run(insist)} data-testid="insist">
          {yes}
        </Button>
      </div>
    </section>
  );
}
