import type { ReactNode } from 'react';
import { FormDialog } from '@/components/ui/dialog';
import { Field, Input } from '@/components/ui/inputs';
import { refuseField } from '@/lib/screens';
import { createFolder, createNote, move } from '../controllers/file-operations.js';
import { t } from '../controllers/store.js';
import { bare, endingOf, folderOf, join, nameOf } from '../domain/paths.js';
import type { TreeEntry } from '../domain/tree.js';
import { useApp } from './app-context.js';

interface Props {
  title: string;
  text?: string;
  submit: string;
  name: string;
  folder: string;
  onSave(path: string): Promise<unknown>;
}

function PathDialog({ name, folder, onSave, ...dialog }: Props): ReactNode {
  const { show } = useApp();
  async function save(values: Record<string, string>): Promise<void> {
    const given = values['path']?.trim();
    if (!given) throw refuseField('path', t('Required.'));
    if (given.includes('/')) throw refuseField('path', t('A name cannot hold a slash. Folders go in the field below.'));
    await onSave(join(values['folder']?.replace(/^[\s/]+|[\s/]+$/g, '') ?? '', given));
    show();
  }
  return (
    <FormDialog {...dialog} onSubmit={save} onClose={() => show()}>
      {(errors) => (
        <>
          <Field label={t('Name')} name="path" error={errors['path']}>
            <Input defaultValue={name} autoComplete="off" />
          </Field>
          <Field
            label={t('Folder')}
            name="folder"
            optional
            hint={t('Such as Projects/2027. It is made if it is not there.')}
          >
            <Input defaultValue={folder} autoComplete="off" />
          </Field>
        </>
      )}
    </FormDialog>
  );
}

export function NewEntry({ kind, folder }: { kind: 'note' | 'folder'; folder: string }): ReactNode {
  const { vault, open } = useApp();
  const save = (path: string): Promise<void> =>
    kind === 'note' ? createNote(vault.id, path).then(open) : createFolder(vault.id, path);
  return (
    <PathDialog
      title={kind === 'note' ? t('New note') : t('New folder')}
      submit={t('Create')}
      name=""
      folder={folder}
      onSave={save}
    />
  );
}

export function RenameEntry({ entry }: { entry: TreeEntry }): ReactNode {
  const { vault } = useApp();
  const name = entry.kind === 'note' ? bare(nameOf(entry.path)) : nameOf(entry.path);
  const ending = entry.kind === 'folder' ? '' : endingOf(entry.path);
  const ended = (path: string): string =>
    entry.kind === 'note' ? bare(path) + ending : endingOf(path) ? path : path + ending;
  return (
    <PathDialog
      title={t('Rename or move')}
      text={t('Links to it are changed to match.')}
      submit={t('Save')}
      name={name}
      folder={folderOf(entry.path)}
      onSave={(path) => move(vault.id, entry, ended(path))}
    />
  );
}
