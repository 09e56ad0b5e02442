import { useState, type ReactNode } from 'react';
import { FileInput } from '@/components/screens';
import { Button } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { Field, Input, Select } from '@/components/ui/inputs';
import { Initial } from '@/components/ui/surfaces';
import { toastAndGo } from '@/components/ui/toast';
import { api, filePath } from '@/lib/api';
import type { Profile } from '../services/profile-service.js';
import { t } from './auth-request.js';

const LOCALES =
  `ar cs da de de-AT de-CH el en-AU en-CA en-GB en-IN en-US es es-MX fi fr fr-CA he hi hu id it ja ko nb nl pl pt pt-BR ro ru sv th tr uk vi
  zh-Hans zh-Hant`.split(/\s+/);

const ownName = (locale: string): string =>
  new Intl.DisplayNames(locale, { type: 'language', languageDisplay: 'standard' }).of(locale) ?? locale;

function Choice({
  all,
  current,
  nameOf,
  ...control
}: {
  all: string[];
  current: string | null;
  nameOf(value: string): string;
}): ReactNode {
  return (
    <Select defaultValue={current ?? ''} {...control}>
      <option value="">{t('As in the browser')}</option>
      {[...new Set([...all, ...(current ? [current] : [])])].map((value) => (
        <option key={value} value={value}>
          {nameOf(value)}
        </option>
      ))}
    </Select>
  );
}

export function ProfileForm({ profile }: { profile: Profile }): ReactNode {
  const [avatar, setAvatar] = useState(profile.avatar);
  async function save({ name, locale, timeZone }: Record<string, string>): Promise<void> {
    await api.user.updateAccount({ name, avatar, locale: locale || null, timeZone: timeZone || null });
    toastAndGo(t('Saved your profile'));
  }
  return (
    <Form onSubmit={save} className="p-4" data-testid="profile">
      {({ busy, errors }) => (
        <>
          <Field label={t('Name')} name="name" error={errors['name']}>
            <Input defaultValue={profile.name} autoComplete="name" />
          </Field>
          <div className="flex items-start gap-4">
            <Initial
              name={profile.name}
              picture={avatar ? filePath(avatar) : undefined}
              className="mt-5 size-14 rounded-full text-xl"
            />
            <div className="min-w-0 flex-1">
              <Field label={t('Picture')} name="avatar" error={errors['avatar']} optional>
                <FileInput
                  value={avatar}
                  onChange={setAvatar}
                  max={2 * 2 ** 20}
                  accept="image/png,image/jpeg,image/gif,image/webp,image/avif"
                />
              </Field>
            </div>
          </div>
          <div className="grid gap-4 sm:grid-cols-2">
            <Field
              label={t('Language and region')}
              name="locale"
              error={errors['locale']}
              hint={t('For dates, numbers and translated text.')}
            >
              <Choice all={LOCALES} current={profile.locale} nameOf={ownName} />
            </Field>
            <Field label={t('Time zone')} name="timeZone" error={errors['timeZone']}>
              <Choice
                all={['UTC', ...Intl.supportedValuesOf('timeZone')]}
                current={profile.timeZone}
                nameOf={(zone) => zone.replaceAll('_', ' ')}
              />
            </Field>
          </div>
          <Button type="submit" variant="primary" disabled={busy} className="self-end" data-testid="save-profile">
            {t('Save')}
          </Button>
        </>
      )}
    </Form>
  );
}
