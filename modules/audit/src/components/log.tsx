import { useState, type ReactNode } from 'react';
import { Select } from '@/components/ui/inputs';
import { SettingsPage } from '@/components/ui/settings';
import { Entries, t } from './entries.js';

export interface LogProps {
  title: string;
  path: string;
  /** Each model's key and name. */
  models: [string, string][];
}

export function Log({ title, path, models }: LogProps): ReactNode {
  const [filters, setFilters] = useState<Record<string, string>>({});
  const filter = (name: string, all: string, options: [string, string][]): ReactNode => (
    <Select
      aria-label={all}
      onChange={({ target }) => setFilters({ ...filters, [name]: target.value })}
      className="max-w-48 md:h-8"
      data-testid={`filter-${name}`}
    >
      <option value="">{all}</option>
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Select>
  );
  const actions = (
    <>
      {filter('model', t('Everything'), models)}
      {filter('action', t('Any change'), [
        ['created', t('Created')],
        ['updated', t('Changed')],
        ['deleted', t('Deleted')],
      ])}
    </>
  );
  const chosen = Object.fromEntries(Object.entries(filters).filter(([, value]) => value));
  return (
    <SettingsPage title={title} text={t('Who changed what, and when.')} actions={actions}>
      <Entries key={JSON.stringify(chosen)} path={path} take={50} filters={chosen} everyMs={10_000} />
    </SettingsPage>
  );
}
