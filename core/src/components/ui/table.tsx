import type { ReactNode } from 'react';
import { cn } from './class-names.js';
import { formatNumber } from '@/lib/i18n/format';

export interface Column<Row> {
  /** A column of buttons has none. */
  head?: string;
  right?: boolean;
  cell(row: Row): ReactNode;
}

export interface TableProps<Row> {
  label: string;
  rows: Row[];
  keyOf(row: Row): string | number;
  /** `false` leaves one out. */
  columns: (Column<Row> | false)[];
  empty?: ReactNode;
  testId: string;
}

export function Table<Row>({ label, rows, keyOf, columns: given, empty, testId }: TableProps<Row>): ReactNode {
  const columns = given.filter((column) => column !== false);
  if (rows.length === 0) return <div className="rounded-lg border">{empty}</div>;
  return (
    // With a tab stop, a keyboard can scroll it sideways.
    <div className="relative overflow-x-auto rounded-lg border" role="group" aria-label={label} tabIndex={0}>
      <table className="w-full text-left whitespace-nowrap">
        <thead className="h-9 border-b bg-panel text-xs text-muted">
          <tr>
            {columns.map(({ head, right }, at) =>
              head ? (
                <th key={at} scope="col" className={cn('px-3 font-medium', right && 'text-right')}>
                  {head}
                </th>
              ) : (
                <td key={at} />
              ),
            )}
          </tr>
        </thead>
        <tbody className="divide-y">
          {rows.map((row) => (
            <tr key={keyOf(row)} className="h-11" data-testid={testId}>
              {columns.map(({ head, right, cell }, at) => (
                <td
                  key={at}
                  className={cn(
                    'px-3',
                    head ? 'max-w-96 truncate' : 'w-0 pr-1.5',
                    (right || !head) && 'text-right tabular-nums',
                  )}
                >
                  {cell(row) ?? (head && <span className="text-muted">—</span>)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A zero recedes, so that the eye goes to the rest. */
export function Count({ value, href, alarming }: { value: number; href?: string; alarming?: boolean }): ReactNode {
  if (value === 0) return <span className="text-muted">0</span>;
  const Tag = href ? 'a' : 'span';
  return (
    <Tag href={href} className={cn(href && 'link', alarming && 'font-medium text-danger')}>
      {formatNumber(value)}
    </Tag>
  );
}

export function Section({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="min-w-0">
      <div className="mb-2 flex flex-wrap items-center justify-between gap-x-3 gap-y-1">
        <h2 className="font-semibold">{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}
