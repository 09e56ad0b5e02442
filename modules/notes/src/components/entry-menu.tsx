import { EllipsisIcon, FolderPlusIcon, PencilIcon, SquarePenIcon, Trash2Icon } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { Menu, MenuItem } from '@/components/ui/menu';
import { trash } from '../controllers/file-operations.js';
import { t } from '../controllers/store.js';
import { titleOf } from '../domain/paths.js';
import type { TreeEntry } from '../domain/tree.js';
import { useApp } from './app-context.js';
import { IconButton } from './icon-button.js';
import { NewEntry, RenameEntry } from './path-dialogs.js';

export function EntryMenu({ entry, className }: { entry: TreeEntry; className?: string }): ReactNode {
  const { vault, canWrite, show } = useApp();
  if (!canWrite) return null;
  const label = t('Actions for {{name}}', { name: titleOf(entry.path) });
  return (
    <Menu trigger={<IconButton icon={EllipsisIcon} label={label} className={className} data-testid="entry-menu" />}>
      {entry.kind === 'folder' && (
        <>
          <MenuItem onSelect={() => show(<NewEntry kind="note" folder={entry.path} />)}>
            <SquarePenIcon />
            {t('New note')}
          </MenuItem>
          <MenuItem onSelect={() => show(<NewEntry kind="folder" folder={entry.path} />)}>
            <FolderPlusIcon />
            {t('New folder')}
          </MenuItem>
        </>
      )}
      <MenuItem onSelect={() => show(<RenameEntry entry={entry} />)} data-testid="rename">
        <PencilIcon />
        {t('Rename or move')}
      </MenuItem>
      <MenuItem onSelect={() => attempt(trash(vault.id, entry))} className="text-danger" data-testid="trash">
        <Trash2Icon />
        {t('Move to the trash')}
      </MenuItem>
    </Menu>
  );
}
