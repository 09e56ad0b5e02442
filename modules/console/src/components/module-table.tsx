import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/surfaces';
import type { ModuleInfo } from '@/lib/modules/module-config';
import { Count, Table } from '@/components/ui/table';
import { t } from './words.js';

export interface ModuleRow extends Pick<ModuleInfo, 'name' | 'type' | 'requires'> {
  /** Null for all of them. */
  products: string[] | null;
  models: number;
  routes: number;
  agents: number;
}

export function ModuleTable({ title, rows }: { title: string; rows: ModuleRow[] }): ReactNode {
  return (
    <Table
      label={title}
      rows={rows}
      keyOf={({ name }) => name}
      testId="module"
      columns={[
        { head: t('Module'), cell: ({ name }) => <span className="font-medium">{name}</span> },
        { head: t('Phase'), cell: ({ type }) => <Badge className="capitalize">{t(type)}</Badge> },
        { head: t('Requires'), cell: ({ requires }) => requires.join(', ') || undefined },
        { head: t('Products'), cell: ({ products }) => products?.join(', ') ?? t('All') },
        { head: t('Models'), right: true, cell: ({ models }) => <Count value={models} /> },
        { head: t('Routes'), right: true, cell: ({ routes }) => <Count value={routes} /> },
        { head: t('Agents'), right: true, cell: ({ agents }) => <Count value={agents} /> },
      ]}
    />
  );
}
