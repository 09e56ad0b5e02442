import type { ReactNode } from 'react';
import { ListScreen } from '@/components/screens/list-screen';
import { RecordScreen } from '@/components/screens/record-screen';
import { Loaded } from '@/components/ui/loaded';
import type { PageProps } from '@/lib/pages/page-context';
import { sourceFor } from '@/lib/screens/data-source';
import { firstRows } from '@/lib/screens/first-rows';
import type { SitePage } from '../domain/site.js';

export default function ModelPage({
  screen,
  related,
  page: { params, search },
}: PageProps & NonNullable<SitePage['model']>): ReactNode {
  return (
    <Loaded load={() => firstRows(sourceFor, screen, related, { id: params['id'], search })}>
      {(data) =>
        data.kind === 'list' ? (
          <ListScreen screen={screen} first={data.first} />
        ) : (
          <RecordScreen screen={screen} row={data.row} related={data.related} />
        )
      }
    </Loaded>
  );
}
