import { Trash2Icon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRows } from '@modules/sync';
import { Button } from '@/components/ui/button';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { Form } from '@/components/ui/form';
import { Field, Input } from '@/components/ui/inputs';
import { Item } from '@/components/ui/settings';
import { Time } from '@/components/ui/time';
import { refuseField } from '@/lib/screens';
import { checkpoints, t } from '../controllers/store.js';
import { useApp } from './app-context.js';
import { IconButton } from './icon-button.js';

export function CheckpointsDialog(): ReactNode {
  const { vault, canWrite, show } = useApp();
  const { dialog, ask } = useDialog();
  const all = (useRows(checkpoints) ?? [])
    .filter(({ vaultId }) => vaultId === vault.id)
    .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  async function create({ name = '' }: Record<string, string>, form: HTMLFormElement): Promise<void> {
    if (all.some((other) => other.name === name.trim()))
      throw refuseField('name', t('Another checkpoint has this name.'));
    await checkpoints.create({ vaultId: vault.id, name: name.trim() });
    form.reset();
  }
  const remove = (id: string, name: string): void =>
    ask({
      title: t('Delete {{name}}?', { name }),
      text: t('The versions of the notes stay.'),
      confirm: t('Delete'),
      danger: true,
      run: () => checkpoints.delete(id),
    });
  return (
    <Dialog
      title={t('Checkpoints')}
      text={t('Each names a moment of the whole vault. It shows in every note’s history, and is a tag in git.')}
      onClose={() => show()}
    >
      {canWrite && (
        <Form onSubmit={create} className="grid grid-cols-[1fr_auto] items-start gap-2">
          {({ busy, errors }) => (
            <>
              <Field label={t('Name')} name="name" error={errors['name']}>
                <Input autoComplete="off" />
              </Field>
              <Button type="submit" variant="primary" disabled={busy} className="mt-6.5 md:h-9" data-testid="submit">
                {t('Add')}
              </Button>
            </>
          )}
        </Form>
      )}
      <div className="max-h-[45vh] divide-y overflow-y-auto rounded-lg border">
        {all.length === 0 && <p className="p-6 text-center text-muted">{t('No checkpoints yet')}</p>}
        {all.map(({ id, name, createdAt }) => (
          <Item key={id} title={name} detail={<Time value={createdAt} />} testId="checkpoint">
            {canWrite && (
              <IconButton icon={Trash2Icon} label={t('Delete {{name}}', { name })} onClick={() => remove(id, name)} />
            )}
          </Item>
        ))}
      </div>
      {dialog}
    </Dialog>
  );
}
