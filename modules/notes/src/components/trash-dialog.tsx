import { Trash2Icon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRows } from '@modules/sync';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Item } from '@/components/ui/settings';
import { Time } from '@/components/ui/time';
import { restore } from '../controllers/file-operations.js';
import { attachments, notes, t, type FileEntry } from '../controllers/store.js';
import { bare } from '../domain/paths.js';
import { useApp } from './app-context.js';
import { IconButton } from './icon-button.js';

const SHOWN = 200;

export function TrashDialog(): ReactNode {
  const { vault, canWrite, isAdmin, show } = useApp();
  const { dialog, ask } = useDialog();
  const trashed = [useRows(notes), useRows(attachments)]
    .flatMap((rows = [], at) =>
      rows.map((row) => ({ ...row, kind: at === 0 ? ('note' as const) : ('attachment' as const) })),
    )
    .filter(({ vaultId, trashedAt }) => trashedAt && vaultId === vault.id)
    .sort((a, b) => (b.trashedAt ?? '').localeCompare(a.trashedAt ?? ''));
  const erase = (files: FileEntry[]): void =>
    ask({
      title: t('Delete {{count}} files for good?', { count: files.length }),
      text: t('The history goes too. This cannot be undone.'),
      confirm: t('Delete'),
      danger: true,
      async run() {
        for (const { kind, id } of files) await (kind === 'note' ? notes : attachments).delete(id);
      },
    });
  return (
    <Dialog
      title={t('Trash')}
      text={t('Files stay here until an admin deletes them.')}
      onClose={() => show()}
      data-testid="trash-dialog"
    >
      <div className="max-h-[55vh] divide-y overflow-y-auto rounded-lg border">
        {trashed.length === 0 && <EmptyState icon={Trash2Icon} title={t('The trash is empty')} />}
        {trashed.slice(0, SHOWN).map((file) => (
          <Item key={file.id} title={bare(file.path)} detail={<Time value={file.trashedAt ?? ''} />} testId="trashed">
            {canWrite && (
              <Button onClick={() => attempt(restore(vault.id, file))} data-testid="restore">
                {t('Restore')}
              </Button>
            )}
            {isAdmin && <IconButton icon={Trash2Icon} label={t('Delete for good')} onClick={() => erase([file])} />}
          </Item>
        ))}
        {trashed.length > SHOWN && (
          <p className="p-4 text-muted">{t('and {{count}} more', { count: trashed.length - SHOWN })}</p>
        )}
      </div>
      {isAdmin && trashed.length > 0 && (
        <Button className="self-end text-danger" onClick={() => erase(trashed)}>
          {t('Empty the trash')}
        </Button>
      )}
      {dialog}
    </Dialog>
  );
}
