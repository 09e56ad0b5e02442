import { useState, type ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { FormDialog } from '@/components/ui/dialog';
import { Checkbox, Field, Input, Select } from '@/components/ui/inputs';
import { refuseField } from '@/lib/screens';
import { edit } from '../controllers/task-commands.js';
import { t } from '../controllers/store.js';
import { dayOf, LAST_DAY, numberOf, WEEKDAYS } from '../domain/days.js';
import { expand } from '../domain/expand.js';
import { presetsFor, ruleFrom, type Unit } from '../domain/presets.js';
import { parseRule, ruleOf, tidyRule } from '../domain/rule.js';
import type { Item } from '../domain/views.js';
import { useApp } from './app-context.js';
import { DraftField } from './draft-field.js';
import { ruleInWords, shortDay, weekdayName } from './words.js';

const UNITS = { DAILY: 'day', WEEKLY: 'week', MONTHLY: 'month', YEARLY: 'year' } as const;

function CustomRule({
  first,
  start,
  onSave,
  onClose,
}: {
  first: string;
  start: string;
  onSave(rrule: string): Promise<void>;
  onClose(): void;
}): ReactNode {
  const { today } = useApp().space;
  const [text, setText] = useState(first);
  const rule = ruleOf(tidyRule(text));
  const now = {
    unit: UNITS[rule?.frequency ?? 'WEEKLY'] as Unit,
    interval: rule?.interval ?? 1,
    days: rule?.frequency === 'WEEKLY' ? (rule.weekdays?.map(({ day }) => day) ?? []) : [],
    until: rule?.until ?? '',
  };
  function build(changes: Partial<typeof now>): void {
    const { unit, interval, days, until } = { ...now, ...changes };
    const codes = unit === 'week' ? WEEKDAYS.filter((_, day) => days.includes(day)).join() : '';
    setText(
      [ruleFrom(start, unit, interval), codes && `BYDAY=${codes}`, until && `UNTIL=${until.replaceAll('-', '')}`]
        .filter(Boolean)
        .join(';'),
    );
  }
  async function save(): Promise<void> {
    try {
      parseRule(text);
    } catch (error) {
      throw refuseField('rrule', (error as Error).message);
    }
    await onSave(tidyRule(text));
    onClose();
  }
  const [...coming] = rule ? expand(rule, numberOf(start), numberOf(today), numberOf(LAST_DAY)).take(3) : [];
  const preview =
    coming.length > 0
      ? t('Next: {{days}}', { days: coming.map((day) => shortDay(dayOf(day), today)).join(' · ') })
      : t('This rule gives no day from today on.');
  return (
    <FormDialog title={t('Repeat')} submit={t('Save')} onSubmit={save} onClose={onClose}>
      {(errors) => (
        <>
          <div className="grid grid-cols-[5rem_1fr_1.5fr] gap-3">
            <Field label={t('Every')} name="interval">
              <Input
                type="number"
                min={1}
                max={1000}
                defaultValue={now.interval}
                onChange={({ target }) => build({ interval: Math.floor(target.valueAsNumber) || 1 })}
              />
            </Field>
            <Field label={t('Unit')} name="unit">
              <Select value={now.unit} onChange={({ target }) => build({ unit: target.value as Unit })}>
                {Object.values(UNITS).map((unit) => (
                  <option key={unit} value={unit}>
                    {t(now.interval > 1 ? `${unit}s` : unit)}
                  </option>
                ))}
              </Select>
            </Field>
            <Field label={t('Until')} name="until">
              <Input
                type="date"
                max="9999-12-31"
                defaultValue={now.until}
                onChange={({ target }) => build({ until: target.value })}
              />
            </Field>
          </div>
          {now.unit === 'week' && (
            <div role="group" aria-label={t('Days')} className="flex flex-wrap justify-between gap-2">
              {WEEKDAYS.map((code, day) => (
                <label key={code} className="flex items-center gap-1">
                  <Checkbox
                    checked={now.days.includes(day)}
                    onChange={({ target }) =>
                      build({ days: target.checked ? [...now.days, day] : now.days.filter((other) => other !== day) })
                    }
                  />
                  {weekdayName(day, 'short')}
                </label>
              ))}
            </div>
          )}
          <Field
            label={t('As an iCalendar rule')}
            name="rrule"
            error={errors['rrule']}
            hint={rule && `${ruleInWords(tidyRule(text), start)}. ${preview}`}
          >
            <Input
              value={text}
              onChange={({ target }) => setText(target.value)}
              maxLength={500}
              spellCheck={false}
              className="font-mono"
            />
          </Field>
        </>
      )}
    </FormDialog>
  );
}

/** The start, the due date and the rule, of a task or a project. */
export function ScheduleFields({ item }: { item: Item }): ReactNode {
  const { today } = useApp().space;
  const [custom, setCustom] = useState(false);
  const { startDate, dueDate, rrule, repeatsFromCompletion } = item.row;
  const start = dueDate ?? today;
  const presets = presetsFor(start);
  const setRule = (next: string): Promise<void> =>
    edit(item, next ? { rrule: next, dueDate: start } : { rrule: null, dueDate: item.occurrence?.date ?? dueDate });
  // "Every month" follows its series to the new day.
  const setDue = (day: string): Promise<void> =>
    edit(item, { dueDate: day || null, rrule: day ? (presetsFor(day)[presets.indexOf(rrule ?? '')] ?? rrule) : null });
  return (
    <>
      <Field label={t('Starts')} name="startDate">
        <DraftField kind="date" value={startDate ?? ''} onSave={(day) => edit(item, { startDate: day || null })} />
      </Field>
      <Field
        label={rrule ? t('First due') : t('Due')}
        name="dueDate"
        hint={
          rrule && item.occurrence ? t('Now due: {{day}}', { day: shortDay(item.occurrence.date, today) }) : undefined
        }
      >
        <DraftField kind="date" value={dueDate ?? ''} onSave={setDue} />
      </Field>
      <Field label={t('Repeat')} name="repeat">
        <Select
          value={rrule ?? ''}
          onChange={({ target }) => (target.value === 'custom' ? setCustom(true) : attempt(setRule(target.value)))}
          className="truncate"
        >
          <option value="">{t('Never')}</option>
          {[...new Set([...presets, ...(rrule ? [rrule] : [])])].map((rule) => (
            <option key={rule} value={rule}>
              {ruleInWords(rule, start)}
            </option>
          ))}
          <option value="custom">{t('Custom…')}</option>
        </Select>
      </Field>
      {rrule && (
        <label className="flex items-center gap-2">
          <Checkbox
            checked={repeatsFromCompletion}
            onChange={({ target }) => attempt(edit(item, { repeatsFromCompletion: target.checked }))}
            data-testid="from-completion"
          />
          {t('Count from completion')}
        </label>
      )}
      {custom && (
        <CustomRule
          first={rrule ?? ruleFrom(start, 'week')}
          start={start}
          onSave={setRule}
          onClose={() => setCustom(false)}
        />
      )}
    </>
  );
}
