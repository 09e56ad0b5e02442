import type { ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { useCommand } from '@/components/ui/use-command';
import { restore, trash } from '../controllers/file-operations.js';
import { t, type FileEntry } from '../controllers/store.js';
import { folderOf, titleOf } from '../domain/paths.js';
import { useApp } from './app-context.js';
import { EntryMenu } from './entry-menu.js';
import { RenameEntry } from './path-dialogs.js';

export function FileHeader({
  file,
  isTrashed,
  children,
}: {
  file: FileEntry;
  isTrashed: boolean;
  children?: ReactNode;
}): ReactNode {
  const { vault, canWrite, show } = useApp();
  const canChange = canWrite && !isTrashed;
  useCommand(
    canChange && {
      id: 'rename-note',
      title: t('Rename or move'),
      shortcut: 'F2',
      run: () => show(<RenameEntry entry={file} />),
    },
  );
  useCommand(
    canChange && { id: 'trash-note', title: t('Move to the trash'), run: () => attempt(trash(vault.id, file)) },
  );
  return (
    <>
      <div className="flex h-11 shrink-0 items-center pr-1.5 pl-4" data-testid="file-header">
        {folderOf(file.path) && (
          <span className="mr-1.5 max-w-1/3 truncate text-muted max-sm:hidden">
            {folderOf(file.path).replaceAll('/', ' / ')} /
          </span>
        )}
        <h1 className="mr-auto truncate font-semibold" data-testid="heading">
          {titleOf(file.path)}
        </h1>
        {children}
        {canChange && <EntryMenu entry={file} />}
      </div>
      {isTrashed && (
        <div
          role="status"
          className="mx-4 flex items-center justify-between gap-3 rounded-lg border bg-panel py-1.5 pr-1.5 pl-3"
        >
          {t('This is in the trash.')}
          {canWrite && (
            <Button onClick={() => attempt(restore(vault.id, file))} data-testid="restore">
              {t('Restore')}
            </Button>
          )}
        </div>
      )}
    </>
  );
}
