import type { ReactNode } from 'react';
import { FormDialog } from '@/components/ui/dialog';
import { Field, Input } from '@/components/ui/inputs';
import { t } from '../controllers/store.js';
import { useApp } from './app-context.js';

export function NameDialog({
  title,
  first,
  onSave,
}: {
  title: string;
  first?: string;
  onSave(name: string): Promise<unknown>;
}): ReactNode {
  const { show } = useApp();
  return (
    <FormDialog
      title={title}
      submit={t('Save')}
      onSubmit={({ name = '' }) => onSave(name.trim()).then(() => show())}
      onClose={() => show()}
    >
      {(errors) => (
        <Field label={t('Name')} name="name" error={errors['name']}>
          <Input defaultValue={first} autoComplete="off" />
        </Field>
      )}
    </FormDialog>
  );
}
