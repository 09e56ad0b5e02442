import { FileTextIcon, PlusIcon, SearchXIcon, UploadIcon } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/class-names';
import { EmptyState } from '@/components/ui/empty-state';
import type { Address } from '@/components/ui/use-address';
import { useCommand } from '@/components/ui/use-command';
import type { NotesModuleTypes } from '@/lib/api';
import { outranksOrEquals } from '@/lib/api/actor';
import type { PageProps } from '@/lib/pages/page-context';
import { useRemembered } from '../controllers/remembered.js';
import { filePagePath, t, useListing, type Note, type Vault } from '../controllers/store.js';
import { titleOf } from '../domain/paths.js';
import { AppContext } from './app-context.js';
import { AttachmentView } from './attachment-view.js';
import { FilePane } from './file-pane.js';
import { NoteView } from './note-view.js';
import { NewEntry } from './path-dialogs.js';
import { TabBar } from './tab-bar.js';
import { ImportDialog } from './transfer-dialogs.js';

interface Props extends PageProps {
  vault: Vault;
  address: Address;
  note: Note | undefined;
  attachment: NotesModuleTypes.Attachment | undefined;
}

const MAX_TABS = 20;

export function Workspace({ page, vault, address, note, attachment }: Props): ReactNode {
  const listing = useListing(vault.id);
  const [dialog, show] = useState<ReactNode>();
  const [kept, setTabs] = useRemembered(`tabs ${vault.id}`, { ids: [] as string[], last: '' });
  const file = note ?? attachment;
  const [activeId, title] = [file?.id, titleOf(file?.path ?? '') || vault.name];
  const byId = useMemo(() => new Map(listing.files.map((one) => [one.id, one])), [listing]);
  const tabs = kept.ids.flatMap((id) => byId.get(id) ?? []);
  const role = page.actor?.role ?? null;
  const canWrite = outranksOrEquals(role, 'member');
  const open = (id?: string): void => address.go(id ? filePagePath(id) : `/notes?vault=${vault.id}`);

  useEffect(() => {
    if (activeId)
      setTabs(({ ids }) => ({
        last: activeId,
        ids: ids.includes(activeId) ? ids : [...ids, activeId].slice(-MAX_TABS),
      }));
  }, [activeId, setTabs]);
  // A phone shows either the files or a note, and starts with the files.
  const resume = useEffectEvent(() => {
    if (!address.query.has('note') && byId.has(kept.last) && innerWidth >= 1024)
      address.go(filePagePath(kept.last), 'replace');
  });
  useEffect(() => resume(), []);
  useEffect(() => {
    document.title = `${title} · ${page.product.name}`;
  }, [title, page.product.name]);

  function close(id: string): void {
    const at = tabs.findIndex((tab) => tab.id === id);
    setTabs(({ ids, last }) => ({ ids: ids.filter((other) => other !== id), last: last === id ? '' : last }));
    if (id === activeId) open((tabs[at + 1] ?? tabs[at - 1])?.id);
  }
  const create = (): void => show(<NewEntry kind="note" folder={vault.newNoteFolder} />);
  useCommand(canWrite && { id: 'new-note', title: t('New note'), shortcut: 'Alt+KeyN', run: create });
  useCommand(
    activeId !== undefined && {
      id: 'close-tab',
      title: t('Close the tab'),
      shortcut: 'Alt+KeyW',
      run: () => close(activeId),
    },
  );

  const isLost = !file && address.query.has('note');
  const author = page.actor?.name ?? '';
  return (
    <AppContext
      value={{ vault, listing, address, author, canWrite, isAdmin: outranksOrEquals(role, 'admin'), open, show }}
    >
      <div className="relative -m-4 min-h-80 flex-1 md:-m-6">
        <div className="absolute inset-0 flex">
          <FilePane activeId={activeId} className={cn(file && 'max-lg:hidden')} />
          <div className={cn('flex min-w-0 flex-1 flex-col', !file && 'max-lg:hidden')}>
            <TabBar tabs={tabs} activeId={activeId} onClose={close} />
            {note && <NoteView key={note.id} note={note} />}
            {attachment && <AttachmentView attachment={attachment} />}
            {!file && (
              <div className="m-auto">
                <EmptyState
                  icon={isLost ? SearchXIcon : FileTextIcon}
                  heading="h1"
                  title={isLost ? t('There is no such note') : t('No note is open')}
                  text={isLost ? t('It may have been deleted.') : t('Choose one from the files, or search for it.')}
                >
                  {canWrite && (
                    <>
                      <Button variant="primary" onClick={create}>
                        <PlusIcon />
                        {t('New note')}
                      </Button>
                      <Button onClick={() => show(<ImportDialog />)} data-testid="import-first">
                        <UploadIcon />
                        {t('Import')}
                      </Button>
                    </>
                  )}
                </EmptyState>
              </div>
            )}
          </div>
        </div>
      </div>
      {dialog}
    </AppContext>
  );
}
