import { CloudOffIcon, NotebookTextIcon, PlusIcon } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useConnectivity, useRow, useRows } from '@modules/sync';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { useAddress } from '@/components/ui/use-address';
import { outranksOrEquals } from '@/lib/api/actor';
import type { PageProps } from '@/lib/pages/page-context';
import { useRemembered } from '../controllers/remembered.js';
import { attachments, notes, t, vaults } from '../controllers/store.js';
import styles from './note.css?raw';
import { NewVault } from './vault-dialogs.js';
import { Workspace } from './workspace.js';

const OWN = /^\/notes\/?$/;

/** Works out which vault the address means. */
export function Vaults({ page, waiting }: PageProps & { waiting: ReactNode }): ReactNode {
  const [all, address, connectivity] = [useRows(vaults), useAddress(page, OWN), useConnectivity(vaults)];
  const [last, setLast] = useRemembered(`vault ${page.team?.id}`, '');
  const [creating, setCreating] = useState(false);
  const fileId = address.query.get('note') ?? '';
  const [note, attachment] = [useRow(notes, fileId), useRow(attachments, fileId)];
  const wanted = [(note ?? attachment)?.vaultId, address.query.get('vault'), last];
  const vault = wanted.map((id) => vaults.get(id ?? '')).find(Boolean) ?? all?.[0];
  const vaultId = vault?.id;
  useEffect(() => setLast((old) => vaultId ?? old), [vaultId, setLast]);

  if (!all && connectivity === 'online') return waiting;
  if (!all)
    return (
      <EmptyState
        icon={CloudOffIcon}
        heading="h1"
        title={t('The notes are not on this device yet')}
        text={t('They need one connection, and a browser that can store data.')}
      />
    );
  if (vault)
    return (
      <>
        <style>{styles}</style>
        <Workspace key={vault.id} page={page} vault={vault} address={address} note={note} attachment={attachment} />
      </>
    );
  return (
    <div className="m-auto">
      <EmptyState
        icon={NotebookTextIcon}
        heading="h1"
        title={t('No vault yet')}
        text={t(
          'A vault is a folder of Markdown notes that the team shares. Start an empty one, or import from Obsidian into it.',
        )}
      >
        {outranksOrEquals(page.actor?.role ?? null, 'member') && (
          <Button variant="primary" onClick={() => setCreating(true)} data-testid="new-vault">
            <PlusIcon />
            {t('New vault')}
          </Button>
        )}
      </EmptyState>
      {creating && <NewVault address={address} onClose={() => setCreating(false)} />}
    </div>
  );
}
