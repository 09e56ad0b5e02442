import { BanIcon, FlagIcon, VolumeXIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { FormDialog } from '@/components/ui/dialog';
import { Field, Textarea } from '@/components/ui/inputs';
import { MenuItem, MenuSeparator } from '@/components/ui/menu';
import { toast } from '@/components/ui/toast';
import { api } from '@/lib/api';
import { t } from '../controllers/local.js';
import { nameOf } from '../domain/display-words.js';
import type { Person, ProfileView } from '../schemas.js';
import { useApp } from './app-context.js';

interface Props {
  person: Person & Partial<Pick<ProfileView, 'blocking' | 'muting'>>;
  postId?: string;
}

function ReportDialog({ person, postId }: Props): ReactNode {
  const { show } = useApp();
  async function send({ reason = '' }: Record<string, string>): Promise<void> {
    await api.social.report({ username: person.username, postId, reason });
    toast.success(t('Thank you. The operators will look at it.'));
    show();
  }
  return (
    <FormDialog
      title={postId ? t('Report this post') : t('Report {{name}}', { name: nameOf(person) })}
      text={t('Only this server’s operators see a report.')}
      submit={t('Report')}
      onSubmit={send}
      onClose={() => show()}
    >
      {(errors) => (
        <Field label={t('What is wrong?')} name="reason" error={errors['reason']}>
          <Textarea />
        </Field>
      )}
    </FormDialog>
  );
}

/** These need a connection: nobody should believe that they have blocked someone before they have. */
export function SafetyItems({ person, postId }: Props): ReactNode {
  const { local, show, ask, asMember } = useApp();
  const { username, blocking, muting } = person;
  const name = nameOf(person);
  const change = (action: 'mute' | 'unmute' | 'block' | 'unblock'): Promise<void> =>
    api.social[action]({ username }).then(() => local.changed());
  const question = {
    title: t('Block {{name}}?', { name }),
    text: t('Neither of you will see the other’s posts, or follow the other.'),
    confirm: t('Block'),
    danger: true,
    run: () => change('block'),
  };
  const mute = (): Promise<unknown> =>
    change('mute').then(() =>
      toast(t('{{name}} is muted', { name }), {
        action: { label: t('Undo'), onClick: asMember(() => change('unmute')) },
      }),
    );
  return (
    <>
      <MenuSeparator />
      <MenuItem onSelect={asMember(() => (muting ? change('unmute') : mute()))} data-testid="mute">
        <VolumeXIcon />
        {muting ? t('Unmute') : t('Mute')}
      </MenuItem>
      <MenuItem onSelect={asMember(() => (blocking ? change('unblock') : ask(question)))} data-testid="block">
        <BanIcon />
        {blocking ? t('Unblock') : t('Block')}
      </MenuItem>
      <MenuItem
        onSelect={asMember(() => show(<ReportDialog person={person} {...(postId && { postId })} />))}
        data-testid="report"
      >
        <FlagIcon />
        {t('Report')}
      </MenuItem>
    </>
  );
}
