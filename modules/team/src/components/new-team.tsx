'use client';

import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { Heading } from '@/components/ui/heading';
import { Field, Input } from '@/components/ui/inputs';
import { api } from '@/lib/api';
import { translator } from '@/lib/i18n';
import { teamHref, type PageProps } from '@/lib/pages/page-context';

const t = translator('team');

async function create({ name = '' }: Record<string, string>): Promise<void> {
  location.assign(teamHref(await api.team.createTeam({ name })));
}

export default function NewTeam({ page }: PageProps): ReactNode {
  return (
    <>
      <Heading title={page.title} text={t('Your work lives in a team. No other team can see it.')} />
      <Form onSubmit={create} data-testid="new-team">
        {({ busy, errors }) => (
          <>
            <Field label={t('Team name')} name="name" error={errors['name']}>
              <Input autoComplete="organization" autoFocus />
            </Field>
            <Button type="submit" variant="primary" size="large" disabled={busy} data-testid="submit">
              {t('Create team')}
            </Button>
          </>
        )}
      </Form>
      {page.team && (
        <p className="mt-5 text-center">
          <a href={teamHref(page.team)} className="link text-muted">
            {t('Back to {{name}}', { name: page.team.name })}
          </a>
        </p>
      )}
    </>
  );
}
