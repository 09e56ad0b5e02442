import { ListFilterIcon, XIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { Field, Select } from '@/components/ui/inputs';
import { Popover } from '@/components/ui/menu';
import { Time } from '@/components/ui/time';
import { t } from '@/lib/i18n';
import { formatNumber } from '@/lib/i18n/format';
import { isDocument, isNumber, isText } from '@/lib/schema/description';
import { sourceFor } from '@/lib/screens/data-source';
import { fromDraft, refuseField } from '@/lib/screens/drafts';
import type { ListFilter } from '@/lib/screens/list-state';
import type { Screen, ScreenField } from '@/lib/schema/screen';
import { FieldInput } from './field-input.js';
import { useTitles } from './use-titles.js';

/** A test is an operator, with its value too where the user has none to give. */
function testsOf(field: ScreenField): string[] {
  const emptiness = field.optional || field.many ? ['isNull=true', 'isNull=false'] : [];
  if (isDocument(field)) return emptiness;
  if (field.type === 'boolean') return ['eq=true', 'eq=false', ...emptiness];
  if (field.type === 'enum' || field.type === 'relation')
    return field.options || field.related?.path ? ['eq', 'ne', ...emptiness] : emptiness;
  if (isText(field)) return ['contains', 'eq', 'ne', 'startsWith', 'endsWith', ...emptiness];
  return field.type === 'datetime' ? ['gte', 'lte', ...emptiness] : ['eq', 'ne', 'gte', 'lte', ...emptiness];
}

function wordsFor(field: ScreenField, test: string): string {
  const dated = field.type.startsWith('date');
  const words: Record<string, string> = {
    eq: field.many ? t('includes') : t('is'),
    ne: field.many ? t('does not include') : t('is not'),
    in: t('is one of'),
    gt: dated ? t('is after') : t('is above'),
    lt: dated ? t('is before') : t('is below'),
    gte: dated ? t('is on or after') : t('is at least'),
    lte: dated ? t('is on or before') : t('is at most'),
    contains: t('contains'),
    startsWith: t('starts with'),
    endsWith: t('ends with'),
    'eq=true': t('is yes'),
    'eq=false': t('is no'),
    'isNull=true': t('is empty'),
    'isNull=false': t('is not empty'),
  };
  return words[test] ?? test;
}

function FilterForm({ screen, onAdd }: { screen: Screen; onAdd(name: string, value: string): void }): ReactNode {
  const fields = screen.fields.filter((field) => !field.hidden && testsOf(field).length > 0);
  const startWith = (field: ScreenField): { field: ScreenField; test: string; draft: unknown } => ({
    field,
    test: testsOf(field)[0] ?? '',
    draft: '',
  });
  const [{ field, test, draft }, setChoice] = useState(startWith(fields[0] as ScreenField));
  const [operator = '', fixed] = test.split('=');
  // One plain value, whatever the field itself holds.
  const plain: ScreenField = {
    ...field,
    type: isText(field) ? 'string' : field.type,
    many: false,
    optional: false,
    input: undefined,
  };

  async function add(): Promise<void> {
    const value = fixed ?? String((fromDraft(plain, draft) as string | null) ?? '');
    if (!value) throw refuseField(field.key, t('Required.'));
    // Asking first puts a refusal beside the input, not in place of the table.
    await (await sourceFor(screen)).list({ where: { [field.key]: { [operator]: value } }, take: 1 });
    onAdd(`${field.key}.${operator}`, value);
  }

  return (
    <Form onSubmit={add} className="gap-3">
      {({ busy, errors }) => (
        <>
          <Field label={t('Field')} name="filter-field">
            <Select
              value={field.key}
              onChange={({ target }) => setChoice(startWith(fields.find(({ key }) => key === target.value) ?? field))}
            >
              {fields.map(({ key, label }) => (
                <option key={key} value={key}>
                  {label}
                </option>
              ))}
            </Select>
          </Field>
          <Field label={t('Condition')} name="filter-test">
            <Select value={test} onChange={({ target }) => setChoice({ field, draft, test: target.value })}>
              {testsOf(field).map((one) => (
                <option key={one} value={one}>
                  {wordsFor(field, one)}
                </option>
              ))}
            </Select>
          </Field>
          {fixed === undefined && (
            <Field label={t('Value')} name={field.key} error={errors[field.key]}>
              <FieldInput
                key={field.key}
                field={plain}
                value={draft}
                onChange={(next) => setChoice({ field, test, draft: next })}
              />
            </Field>
          )}
          <Button type="submit" variant="primary" disabled={busy} data-testid="apply-filter">
            {t('Apply')}
          </Button>
        </>
      )}
    </Form>
  );
}

export function AddFilter({ screen, onAdd }: { screen: Screen; onAdd(name: string, value: string): void }): ReactNode {
  const [open, setOpen] = useState(false);
  const add = (name: string, value: string): void => {
    setOpen(false);
    onAdd(name, value);
  };
  return (
    <Popover
      trigger={
        <Button data-testid="add-filter">
          <ListFilterIcon />
          {t('Filter')}
        </Button>
      }
      open={open}
      onOpenChange={setOpen}
      aria-label={t('Filter')}
      className="w-72 p-4"
    >
      <FilterForm screen={screen} onAdd={add} />
    </Popover>
  );
}

/** The value comes from the address, so it may be anything. */
function FilterValue({ field, value }: { field: ScreenField; value: string }): ReactNode {
  const [title] = useTitles(field.related, field.related ? [value] : []);
  if (field.type === 'relation') return title === null || !field.related ? t('Not visible to you') : (title ?? '…');
  if (field.type.startsWith('date') && !Number.isNaN(Date.parse(value))) return <Time value={value} />;
  if (isNumber(field) && Number.isFinite(Number(value)))
    return <span suppressHydrationWarning>{formatNumber(value)}</span>;
  return field.options?.find((option) => option.value === value)?.label ?? value;
}

export function FilterChip({
  screen,
  filter,
  onRemove,
}: {
  screen: Screen;
  filter: ListFilter;
  onRemove(): void;
}): ReactNode {
  const field = screen.fields.find(({ key, hidden }) => key === filter.key && !hidden);
  const fixed = filter.operator === 'isNull' || field?.type === 'boolean';
  const values = filter.operator === 'in' ? filter.value.split(',') : [filter.value];
  return (
    <span
      className="inline-flex h-9 max-w-full items-center gap-1 rounded-md border bg-panel pl-2.5 md:h-8"
      data-testid="filter"
    >
      <span className="truncate">
        {field?.label ?? filter.key}{' '}
        <span className="text-muted">
          {field && wordsFor(field, fixed ? `${filter.operator}=${filter.value}` : filter.operator)}
        </span>{' '}
        {field &&
          !fixed &&
          values.map((value, at) => (
            <span key={value}>
              {at > 0 && ', '}
              <FilterValue field={field} value={value} />
            </span>
          ))}
      </span>
      <Button
        variant="ghost"
        size="icon"
        aria-label={t('Remove this filter')}
        onClick={() => onRemove()}
        className="size-7 md:size-7"
        data-testid="remove-filter"
      >
        <XIcon />
      </Button>
    </span>
  );
}
