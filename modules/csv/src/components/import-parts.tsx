import type { ReactNode } from 'react';
import { Field, Select } from '@/components/ui/inputs';
import { Alert } from '@/components/ui/surfaces';
import { Table } from '@/components/ui/table';
import { translator } from '@/lib/i18n';
import type { Screen } from '@/lib/screens/screen';
import { isImportable } from '../domain/columns.js';
import type { Problem } from '../domain/problems.js';
import type { Preview } from '../services/import-service.js';

export const t = translator('csv');

const SKIP = '-';

const CHOICES: Record<string, Record<string, string>> = {
  dateOrder: { 'day-first': 'The day: 31/01/2027', 'month-first': 'The month: 01/31/2027' },
  decimalMark: { point: 'Decimals follow a point: 1,234.56', comma: 'Decimals follow a comma: 1.234,56' },
  encoding: {
    'windows-1252': 'Western European',
    'windows-1250': 'Central European',
    'windows-1251': 'Cyrillic',
    'windows-1253': 'Greek',
    'windows-1254': 'Turkish',
    'windows-1255': 'Hebrew',
    'windows-1256': 'Arabic',
    shift_jis: 'Japanese',
    gb18030: 'Simplified Chinese',
    big5: 'Traditional Chinese',
    'euc-kr': 'Korean',
    macintosh: 'Classic Mac',
  },
};

export function QuestionField({
  about,
  text,
  value = '',
  onAnswer,
}: {
  about: string;
  text: string;
  value: string | undefined;
  onAnswer(value: string): void;
}): ReactNode {
  return (
    <Field label={text} name={about}>
      <Select value={value} onChange={({ target }) => onAnswer(target.value)}>
        <option value="" disabled>
          {t('Choose…')}
        </option>
        {Object.entries(CHOICES[about] ?? {}).map(([key, label]) => (
          <option key={key} value={key}>
            {t(label)}
          </option>
        ))}
      </Select>
    </Field>
  );
}

export function Columns({
  screen,
  columns,
  onMap,
}: {
  screen: Screen;
  columns: Preview['columns'];
  onMap(header: string, key: string | null): void;
}): ReactNode {
  const fields = [
    ...screen.fields.filter((field) => field.key !== 'id' && isImportable(field)),
    { key: 'id', label: t('Id, to change a record') },
  ];
  const choice = ({ header, field, known }: Preview['columns'][number]): ReactNode => (
    <Select
      value={field ?? (known ? SKIP : '')}
      aria-label={t('Field for {{header}}', { header })}
      aria-invalid={!known}
      onChange={({ target }) => onMap(header, target.value === SKIP ? null : target.value)}
      className="min-w-40 md:h-8"
      data-testid="mapping"
    >
      {!known && <option value="">{t('Choose…')}</option>}
      {fields.map(({ key, label }) => (
        <option key={key} value={key}>
          {label}
        </option>
      ))}
      <option value={SKIP}>{t('Leave out')}</option>
    </Select>
  );
  return (
    <Table
      label={t('Columns')}
      rows={columns}
      keyOf={(column) => columns.indexOf(column)}
      testId="column"
      columns={[
        {
          head: t('Column'),
          cell: ({ header }) => <span className="block max-w-36 truncate font-medium">{header || '—'}</span>,
        },
        { head: t('Goes to'), cell: choice },
        {
          head: t('First values'),
          cell: ({ samples }) => <span className="block max-w-60 truncate text-muted">{samples.join(' · ')}</span>,
        },
      ]}
    />
  );
}

export function Problems({ problems }: { problems: Problem[] }): ReactNode {
  return (
    <Alert className="max-h-48 overflow-y-auto" tabIndex={0} data-testid="problems">
      <p className="font-medium">{t('Correct these in the file, and choose it again.')}</p>
      <ul>
        {problems.map(({ line, column, message }) => (
          <li key={`${line} ${column} ${message}`}>
            {column === null ? t('Line {{line}}', { line }) : t('Line {{line}}, {{column}}', { line, column })}:{' '}
            {t(message)}
          </li>
        ))}
      </ul>
    </Alert>
  );
}
