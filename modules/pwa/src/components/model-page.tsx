import type { ReactNode } from 'react';
import { ListScreen, RecordScreen } from '@/components/screens';
import { Loaded } from '@/components/ui/loaded';
import type { PageProps } from '@/lib/pages/page-context';
import { firstRows, sourceFor } from '@/lib/screens';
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
