import { useState, type ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/dialog';
import { FilePicker } from '@/components/ui/file-picker';
import { Form, useFormWait } from '@/components/ui/form';
import { Checkbox, Field, Input, Textarea } from '@/components/ui/inputs';
import { api, filePath, type StoredFile } from '@/lib/api';
import { refuseField } from '@/lib/screens';
import { t } from '../controllers/local.js';
import { uploadPicture } from '../controllers/post-commands.js';
import { MAX } from '../domain/limits.js';
import { SOURCES } from '../domain/routes.js';
import type { ProfileView } from '../schemas.js';
import { useApp } from './app-context.js';
import { PICTURES } from './composer.js';

export function NewProfile(): ReactNode {
  const { local, show } = useApp();
  async function create({ username = '', name }: Record<string, string>): Promise<void> {
    const profile = await api.social.createProfile({ username: username.replace(/^\s*@/, ''), name });
    local.cache.put('values', SOURCES.me, { ...local.me, profile });
    local.changed();
    show();
  }
  return (
    <Form onSubmit={create}>
      {({ busy, errors }) => (
        <>
          <Field
            label={t('Username')}
            name="username"
            hint={t('People find and mention you by it. It cannot be changed.')}
            error={errors['username']}
          >
            <Input autoComplete="off" autoCapitalize="none" />
          </Field>
          <Field label={t('Name')} name="name" optional error={errors['name']}>
            <Input autoComplete="name" />
          </Field>
          <Button type="submit" variant="primary" size="large" disabled={busy} data-testid="submit">
            {t('Create')}
          </Button>
        </>
      )}
    </Form>
  );
}

type Picked = StoredFile | null | undefined;

function PictureField({
  name,
  label,
  now,
  picked,
  onChange,
}: {
  name: string;
  label: string;
  now: string | null;
  picked: Picked;
  onChange(file: Picked): void;
}): ReactNode {
  const [busy, setBusy] = useState(false);
  useFormWait(busy);
  const shown = picked === undefined ? now : picked && filePath(picked);
  const take = ([file]: [File, ...File[]]): void => {
    setBusy(true);
    attempt(
      uploadPicture(file)
        .then(onChange)
        .finally(() => setBusy(false)),
    );
  };
  return (
    <div role="group" aria-label={label} className="flex items-center gap-2">
      <span className="mr-auto font-medium">{label}</span>
      {shown && <img src={shown} alt="" className="size-8 rounded-md border object-cover" />}
      {shown && (
        <Button variant="ghost" onClick={() => onChange(null)}>
          {t('Remove')}
        </Button>
      )}
      <FilePicker accept={PICTURES} disabled={busy} testId={`pick-${name}`} onPick={take}>
        {t('Choose')}
      </FilePicker>
    </div>
  );
}

/** One on each line, with its label first if it has one. */
function linksIn(text: string): ProfileView['links'] {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length > MAX.links) throw refuseField('links', t('At most {{count}} links.', { count: MAX.links }));
  return lines.map((line) => {
    const at = line.lastIndexOf(' ') + 1;
    const url = line.slice(at);
    if (!url.includes('.')) throw refuseField('links', t('“{{line}}” does not end in an address.', { line }));
    return { label: line.slice(0, at).trim(), url: /^\w+:\/\//.test(url) ? url : `https://${url}` };
  });
}

export function EditProfile({ profile }: { profile: ProfileView }): ReactNode {
  const { local, show } = useApp();
  const [pictures, setPictures] = useState<{ avatar?: Picked; header?: Picked }>({});
  async function save({ name, bio, links = '', topFriends = '', locked }: Record<string, string>): Promise<void> {
    const friends = topFriends.split(/[\s,]+/).filter(Boolean);
    await api.social.changeProfile({
      ...pictures,
      name,
      bio,
      links: linksIn(links),
      topFriends: friends,
      locked: locked !== undefined,
    });
    local.changed();
    show();
  }
  return (
    <FormDialog title={t('Edit profile')} submit={t('Save')} onSubmit={save} onClose={() => show()}>
      {(errors) => (
        <>
          <Field label={t('Name')} name="name" error={errors['name']}>
            <Input defaultValue={profile.name} />
          </Field>
          <Field label={t('Bio')} name="bio" error={errors['bio']}>
            <Textarea defaultValue={profile.bio} />
          </Field>
          {(['avatar', 'header'] as const).map((name) => (
            <PictureField
              key={name}
              name={name}
              label={name === 'avatar' ? t('Picture') : t('Header')}
              now={profile[name]}
              picked={pictures[name]}
              onChange={(file) => setPictures((old) => ({ ...old, [name]: file }))}
            />
          ))}
          <Field
            label={t('Links')}
            name="links"
            hint={t('One on each line, such as: Blog example.com')}
            error={errors['links']}
          >
            <Textarea
              className="min-h-9"
              defaultValue={profile.links.map(({ label, url }) => `${label} ${url}`.trim()).join('\n')}
            />
          </Field>
          <Field
            label={t('Top friends')}
            name="topFriends"
            hint={t('Up to eight usernames, in order.')}
            error={errors['topFriends']}
          >
            <Input
              autoCapitalize="none"
              defaultValue={profile.topFriends.map(({ username }) => `@${username}`).join(' ')}
            />
          </Field>
          <label className="flex items-center gap-2">
            <Checkbox name="locked" defaultChecked={profile.locked} data-testid="field-locked" />
            {t('I accept each follower myself')}
          </label>
        </>
      )}
    </FormDialog>
  );
}
