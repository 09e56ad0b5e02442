import { ArrowDownIcon, ArrowUpIcon } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { cn } from '@/components/ui/class-names';
import { Checkbox } from '@/components/ui/inputs';
import { useHydrated } from '@/components/ui/use-hydrated';
import { t } from '@/lib/i18n';
import { isNumber, isSortable } from '@/lib/schema/description';
import type { WireRow } from '@/lib/schema/values';
import { recordHref, titleOf, type Screen, type ScreenField } from '@/lib/schema/screen';
import { FieldValue } from './field-value.js';
import { hasRowMenu, RowMenu } from './row-menu.js';
import type { RowDialogs } from './use-row-dialogs.js';

export interface Selection {
  ids: string[];
  set(ids: string[]): void;
}

export interface RowsTableProps {
  screen: Screen;
  rows: WireRow[];
  orderBy: string;
  onSort(orderBy: string): void;
  dialogs: RowDialogs;
  selection?: Selection | undefined;
}

const alignsRight = (field: ScreenField): boolean => isNumber(field) && !field.display;

function ColumnHead({
  field,
  orderBy,
  onSort,
}: { field: ScreenField } & Pick<RowsTableProps, 'orderBy' | 'onSort'>): ReactNode {
  const hydrated = useHydrated();
  const sorted =
    orderBy === field.key || orderBy === `${field.key}:asc`
      ? 'ascending'
      : orderBy === `${field.key}:desc`
        ? 'descending'
        : undefined;
  const next = { none: field.key, ascending: `${field.key}:desc`, descending: '' }[sorted ?? 'none'];
  const Arrow = sorted === 'descending' ? ArrowDownIcon : ArrowUpIcon;
  return (
    <th scope="col" aria-sort={sorted} className={cn('px-3 font-medium', alignsRight(field) && 'text-right')}>
      {/* A relation would sort by its id, which means nothing to anyone. */}
      {isSortable(field) && field.type !== 'relation' ? (
        <button
          type="button"
          disabled={!hydrated}
          onClick={() => onSort(next)}
          className={cn(
            'group inline-flex h-8 cursor-pointer items-center gap-1 hover:text-ink',
            sorted && 'text-ink',
            alignsRight(field) && 'flex-row-reverse',
          )}
          data-testid={`sort-${field.key}`}
        >
          {field.label}
          <Arrow className={cn('size-3', !sorted && 'opacity-0 group-hover:opacity-60')} />
        </button>
      ) : (
        field.label
      )}
    </th>
  );
}

/** The whole row leads to its record, unless the click was for something in it or was selecting text. */
function openRow({ target, currentTarget }: MouseEvent<HTMLElement>, href: string): void {
  if (!(target instanceof Element) || !currentTarget.contains(target)) return;
  if (!target.closest('a, button, input, label') && !getSelection()?.toString()) location.assign(href);
}

export function RowsTable({ screen, rows, orderBy, onSort, dialogs, selection }: RowsTableProps): ReactNode {
  const hydrated = useHydrated();
  const columns = screen.columns.flatMap((key) => screen.fields.find((field) => field.key === key) ?? []);
  const linked = columns.find(({ key, display }) => key === screen.titleKey && !display);
  const box = (label: string, ids: string[], testId: string): ReactNode => {
    const checked = ids.every((id) => selection?.ids.includes(id));
    const others = selection?.ids.filter((id) => !ids.includes(id)) ?? [];
    return (
      <label className="grid h-9 w-9 cursor-pointer place-items-center pl-2">
        <Checkbox
          aria-label={label}
          disabled={!hydrated}
          checked={checked}
          onChange={() => selection?.set(checked ? others : [...others, ...ids])}
          data-testid={testId}
        />
      </label>
    );
  };

  return (
    <div className="relative overflow-x-auto">
      <table className="w-full text-left whitespace-nowrap" aria-label={screen.title}>
        <thead className="h-9 border-b bg-panel text-xs text-muted">
          <tr>
            {selection && (
              <td className="w-9">
                {box(
                  t('Select all'),
                  rows.map(({ id }) => id),
                  'select-all',
                )}
              </td>
            )}
            {!linked && (
              <th scope="col" className="px-3 font-medium">
                {t('Record')}
              </th>
            )}
            {columns.map((field) => (
              <ColumnHead key={field.key} field={field} orderBy={orderBy} onSort={onSort} />
            ))}
            {hasRowMenu(screen) && <td className="w-10" />}
          </tr>
        </thead>
        <tbody className="divide-y">
          {rows.map((row) => {
            const href = recordHref(screen, row.id) ?? '';
            const link = (
              <a href={href} className="font-medium" data-testid="row-link">
                {titleOf(screen, row)}
              </a>
            );
            return (
              <tr
                key={row.id}
                onClick={(event) => openRow(event, href)}
                className="h-10 cursor-pointer hover:bg-panel has-checked:bg-brand/5"
                data-testid="row"
              >
                {selection && (
                  <td>{box(t('Select {{name}}', { name: titleOf(screen, row) }), [row.id], 'select-row')}</td>
                )}
                {!linked && <td className="max-w-72 truncate px-3">{link}</td>}
                {columns.map((field) => (
                  <td
                    key={field.key}
                    className={cn('px-3', alignsRight(field) ? 'text-right' : 'max-w-56 truncate md:max-w-80')}
                    data-testid={`cell-${field.key}`}
                  >
                    {field === linked ? link : <FieldValue field={field} row={row} brief />}
                  </td>
                ))}
                {hasRowMenu(screen) && (
                  <td className="pr-1 text-right">
                    <RowMenu screen={screen} row={row} dialogs={dialogs} />
                  </td>
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
