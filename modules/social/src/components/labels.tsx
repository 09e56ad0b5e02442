import { TagIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from '@/components/ui/class-names';
import { FormDialog } from '@/components/ui/dialog';
import { Field, Input } from '@/components/ui/inputs';
import { MenuItem } from '@/components/ui/menu';
import { refuseField } from '@/lib/screens';
import { t } from '../controllers/local.js';
import { label } from '../controllers/post-commands.js';
import { LABEL, LABEL_RULE, tagName } from '../domain/text.js';
import type { PostView, ProfileView } from '../schemas.js';
import { useApp } from './app-context.js';

type Props = { subject: PostView | ProfileView };

/** A click adds the viewer's voice or takes it back. On what is their own, it takes the label off. */
export function Labels({ subject }: Props): ReactNode {
  const { local, asMember, ask } = useApp();
  const isOwn = ('author' in subject ? subject.author : subject).id === local.user;
  const takeOff = (name: string): void =>
    ask({
      title: t('Take the label “{{name}}” off?', { name }),
      confirm: t('Take it off'),
      run: () => label(subject, name, false),
    });
  if (subject.labels.length === 0) return null;
  return (
    <div role="group" aria-label={t('Labels')} className="flex flex-wrap gap-1">
      {subject.labels.map(({ name, count, mine }) => (
        <button
          key={name}
          type="button"
          aria-pressed={mine}
          onClick={asMember(() => (isOwn ? takeOff(name) : label(subject, name, !mine)))}
          className={cn(
            'h-6 cursor-pointer rounded-full border px-2 text-xs hover:bg-hover',
            mine && 'border-brand text-brand',
          )}
          data-testid="label"
        >
          {name} <span className="text-muted tabular-nums">{count}</span>
        </button>
      ))}
    </div>
  );
}

export function LabelItem({ subject }: Props): ReactNode {
  const { show, asMember } = useApp();
  async function add(values: Record<string, string>): Promise<void> {
    const name = tagName(values['name'] ?? '');
    if (!LABEL.test(name)) throw refuseField('name', t(LABEL_RULE));
    await label(subject, name, true);
    show();
  }
  const dialog = (
    <FormDialog
      title={t('Add a label')}
      text={t('Everyone who sees this sees its labels.')}
      submit={t('Add')}
      onSubmit={add}
      onClose={() => show()}
    >
      {(errors) => (
        <Field label={t('Label')} name="name" error={errors['name']}>
          <Input autoComplete="off" autoCapitalize="none" />
        </Field>
      )}
    </FormDialog>
  );
  return (
    <MenuItem onSelect={asMember(() => show(dialog))} data-testid="add-label">
      <TagIcon />
      {t('Add a label')}
    </MenuItem>
  );
}
