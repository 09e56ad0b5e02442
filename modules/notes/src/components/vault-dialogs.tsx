import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Confirm, FormDialog } from '@/components/ui/dialog';
import { Checkbox, Field, Input, Select } from '@/components/ui/inputs';
import type { Address } from '@/components/ui/use-address';
import { refuseField } from '@/lib/screens';
import { t, vaults } from '../controllers/store.js';
import { pathFault } from '../domain/paths.js';
import { useApp } from './app-context.js';

export function NewVault({ address, onClose }: { address: Address; onClose(): void }): ReactNode {
  async function create({ name = '' }: Record<string, string>): Promise<void> {
    address.go(`/notes?vault=${await vaults.create({ name: name.trim() })}`);
    onClose();
  }
  return (
    <FormDialog title={t('New vault')} submit={t('Create')} onSubmit={create} onClose={onClose}>
      {(errors) => (
        <Field label={t('Name')} name="name" error={errors['name']}>
          <Input autoComplete="off" />
        </Field>
      )}
    </FormDialog>
  );
}

function folderIn(values: Record<string, string>, key: string): string {
  const path = values[key]?.replace(/^[\s/]+|[\s/]+$/g, '') ?? '';
  const fault = path && pathFault(path);
  if (fault) throw refuseField(key, t(fault));
  return path;
}

export function VaultSettings(): ReactNode {
  const { vault, isAdmin, show } = useApp();
  async function save(values: Record<string, string>): Promise<void> {
    await vaults.update(vault.id, {
      name: values['name']?.trim(),
      newNoteFolder: folderIn(values, 'newNoteFolder'),
      attachmentFolder: folderIn(values, 'attachmentFolder'),
      openIn: values['openIn'] === 'read' ? 'read' : 'edit',
      spellcheck: 'spellcheck' in values,
    });
    show();
  }
  const question = {
    title: t('Delete {{name}}?', { name: vault.name }),
    text: t('All its notes, attachments and history go with it. This cannot be undone.'),
    confirm: t('Delete'),
    danger: true,
    run: () => vaults.delete(vault.id),
  };
  return (
    <FormDialog
      title={t('Vault settings')}
      text={t('They apply to the whole team.')}
      submit={t('Save')}
      onSubmit={save}
      onClose={() => show()}
    >
      {(errors) => (
        <>
          <Field label={t('Name')} name="name" error={errors['name']}>
            <Input defaultValue={vault.name} autoComplete="off" />
          </Field>
          <Field label={t('Folder for new notes')} name="newNoteFolder" error={errors['newNoteFolder']} optional>
            <Input defaultValue={vault.newNoteFolder} autoComplete="off" />
          </Field>
          <Field
            label={t('Folder for pasted files')}
            name="attachmentFolder"
            error={errors['attachmentFolder']}
            optional
          >
            <Input defaultValue={vault.attachmentFolder} autoComplete="off" />
          </Field>
          <Field label={t('Notes open for')} name="openIn">
            <Select defaultValue={vault.openIn}>
              <option value="edit">{t('Editing')}</option>
              <option value="read">{t('Reading')}</option>
            </Select>
          </Field>
          <div className="flex items-center justify-between">
            <label className="flex items-center gap-2">
              <Checkbox name="spellcheck" defaultChecked={vault.spellcheck} />
              {t('Check spelling')}
            </label>
            {isAdmin && (
              <Button
                variant="ghost"
                className="-mr-3 text-danger"
                onClick={() => show(<Confirm question={question} onClose={() => show()} />)}
                data-testid="delete-vault"
              >
                {t('Delete the vault')}
              </Button>
            )}
          </div>
        </>
      )}
    </FormDialog>
  );
}
