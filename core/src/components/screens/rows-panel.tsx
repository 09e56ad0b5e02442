import { ChevronLeftIcon, ChevronRightIcon, TriangleAlertIcon } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { t } from '@/lib/i18n';
import { formatNumber } from '@/lib/i18n/format';
import { queryOf } from '@/lib/screens/list-state';
import { RowsTable, type RowsTableProps } from './rows-table.js';
import type { Rows } from './use-rows.js';

export interface RowsPanelProps extends Pick<RowsTableProps, 'screen' | 'dialogs' | 'selection'> {
  rows: Rows;
  take: number;
  onChange(changes: Record<string, string>): void;
  /** Offered after an error, when the table's state may be the cause. */
  onReset?: (() => void) | undefined;
  empty: ReactNode;
}

/** A table with its paging, or what stands in for it when it is empty or has failed. */
export function RowsPanel({ rows, take, onChange, onReset, empty, ...table }: RowsPanelProps): ReactNode {
  const { skip, orderBy } = queryOf(table.screen, rows.state, take);
  const { data = [], meta } = rows.page ?? {};
  const total = meta?.total ?? 0;
  const turnTo = (offset: number): void => onChange({ skip: offset > 0 ? String(offset) : '' });

  // Deleting the last rows of the last page leaves it empty.
  const beyondEnd = !rows.loading && data.length === 0 && skip > 0 && total > 0;
  const toLastPage = useEffectEvent(() => turnTo(Math.floor((total - 1) / take) * take));
  useEffect(() => {
    if (beyondEnd) toLastPage();
  }, [beyondEnd]);

  return (
    <div
      aria-busy={rows.loading}
      className="transition-opacity aria-busy:opacity-50 aria-busy:delay-150"
      data-testid="rows"
    >
      <div className="overflow-hidden rounded-lg border">
        {rows.error ? (
          <EmptyState icon={TriangleAlertIcon} title={t('This list could not be loaded')} text={rows.error}>
            <Button onClick={() => rows.reload()} data-testid="retry">
              {t('Try again')}
            </Button>
            {onReset && (
              <Button onClick={onReset} data-testid="reset">
                {t('Reset the view')}
              </Button>
            )}
          </EmptyState>
        ) : data.length === 0 ? (
          empty
        ) : (
          <RowsTable {...table} rows={data} orderBy={String(orderBy)} onSort={(next) => onChange({ orderBy: next })} />
        )}
      </div>
      {data.length > 0 && total > data.length && (
        <div className="flex items-center justify-end gap-1 pt-3">
          <span className="mr-2 text-muted tabular-nums" data-testid="range" suppressHydrationWarning>
            {t('{{from}}–{{to}} of {{total}}', {
              from: formatNumber(skip + 1),
              to: formatNumber(skip + data.length),
              total: formatNumber(total),
            })}
          </span>
          <Button
            size="icon"
            aria-label={t('Previous page')}
            disabled={skip === 0}
            onClick={() => turnTo(skip - take)}
            data-testid="previous-page"
          >
            <ChevronLeftIcon />
          </Button>
          <Button
            size="icon"
            aria-label={t('Next page')}
            disabled={skip + data.length >= total}
            onClick={() => turnTo(skip + take)}
            data-testid="next-page"
          >
            <ChevronRightIcon />
          </Button>
        </div>
      )}
    </div>
  );
}
