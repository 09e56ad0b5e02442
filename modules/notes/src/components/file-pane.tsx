import {
  CheckIcon,
  ChevronsUpDownIcon,
  DownloadIcon,
  FlagIcon,
  FolderPlusIcon,
  GitBranchIcon,
  PlusIcon,
  SearchIcon,
  SettingsIcon,
  SquarePenIcon,
  Trash2Icon,
  UploadIcon,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useRows } from '@modules/sync';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/class-names';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { useCommand } from '@/components/ui/use-command';
import { t, vaults } from '../controllers/store.js';
import { useApp } from './app-context.js';
import { CheckpointsDialog } from './checkpoints-dialog.js';
import { FileTree } from './file-tree.js';
import { IconButton } from './icon-button.js';
import { NewEntry } from './path-dialogs.js';
import { GitDialog, ImportDialog } from './transfer-dialogs.js';
import { TrashDialog } from './trash-dialog.js';
import { NewVault, VaultSettings } from './vault-dialogs.js';

interface Choice {
  id: string;
  icon: LucideIcon;
  title: string;
  run(): void;
}

function InPalette({ id, title, run }: Choice): null {
  useCommand({ id: `vault-${id}`, title, group: t('Vault'), run });
  return null;
}

function VaultMenu(): ReactNode {
  const { vault, address, canWrite, show } = useApp();
  const all = useRows(vaults)?.toSorted((a, b) => a.name.localeCompare(b.name));
  const download = (): void => location.assign(`/api/notes/vaults/${vault.id}/export?team=${vault.teamId}`);
  const choices = [
    canWrite && {
      id: 'new',
      icon: PlusIcon,
      title: t('New vault'),
      run: () => show(<NewVault address={address} onClose={() => show()} />),
    },
    canWrite && { id: 'import', icon: UploadIcon, title: t('Import'), run: () => show(<ImportDialog />) },
    { id: 'zip', icon: DownloadIcon, title: t('Export as a zip'), run: download },
    { id: 'git', icon: GitBranchIcon, title: t('Export with history, for git'), run: () => show(<GitDialog />) },
    { id: 'checkpoints', icon: FlagIcon, title: t('Checkpoints'), run: () => show(<CheckpointsDialog />) },
    { id: 'trash', icon: Trash2Icon, title: t('Trash'), run: () => show(<TrashDialog />) },
    canWrite && { id: 'settings', icon: SettingsIcon, title: t('Vault settings'), run: () => show(<VaultSettings />) },
  ].filter((choice) => choice !== false);
  const trigger = (
    <Button variant="ghost" className="mr-auto min-w-0 shrink px-2 text-ink" data-testid="vault-menu">
      <span className="truncate">{vault.name}</span>
      <ChevronsUpDownIcon className="text-muted" />
    </Button>
  );
  return (
    <>
      {choices.map((choice) => (
        <InPalette key={choice.id} {...choice} />
      ))}
      <Menu trigger={trigger} align="start" className="max-w-72">
        {all?.map(({ id, name }) => (
          <MenuItem key={id} onSelect={() => id !== vault.id && address.go(`/notes?vault=${id}`)} data-testid="vault">
            <CheckIcon className={id === vault.id ? '' : 'invisible'} />
            <span className="truncate">{name}</span>
          </MenuItem>
        ))}
        <MenuSeparator />
        {choices.map(({ id, icon: Icon, title, run }) => (
          <MenuItem key={id} onSelect={run} data-testid={`vault-${id}`}>
            <Icon />
            {title}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}

export function FilePane({ activeId, className }: { activeId: string | undefined; className: string }): ReactNode {
  const { vault, canWrite, show } = useApp();
  return (
    <section aria-label={t('Files')} className={cn('flex w-full shrink-0 flex-col lg:w-64 lg:border-r', className)}>
      <div className="flex h-11 shrink-0 items-center border-b px-1.5">
        <VaultMenu />
        <IconButton icon={SearchIcon} label={t('Search')} data-command="palette" />
        {canWrite && (
          <>
            <IconButton
              icon={FolderPlusIcon}
              label={t('New folder')}
              onClick={() => show(<NewEntry kind="folder" folder="" />)}
              data-testid="new-folder"
            />
            <IconButton
              icon={SquarePenIcon}
              label={t('New note')}
              onClick={() => show(<NewEntry kind="note" folder={vault.newNoteFolder} />)}
              data-testid="new-note"
            />
          </>
        )}
      </div>
      <FileTree activeId={activeId} />
    </section>
  );
}
