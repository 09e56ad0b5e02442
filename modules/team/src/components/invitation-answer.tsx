import { useRef, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Form } from '@/components/ui/form';
import { toastAndGo } from '@/components/ui/toast';
import { api } from '@/lib/api';
import { teamHref } from '@/lib/pages/page-context';
import { t } from './role-name.js';

export function InvitationAnswer({ token }: { token: string }): ReactNode {
  const answer = useRef<'accept' | 'decline'>('accept');
  async function submit(): Promise<void> {
    const team = await api.team.answerInvitation({ token, answer: answer.current });
    if (answer.current === 'accept') toastAndGo(t('Welcome to {{name}}', { name: team.name }), teamHref(team));
    else toastAndGo(t('Declined the invitation'), '/t');
  }
  return (
    <Form onSubmit={submit} className="gap-2">
      {({ busy }) => (
        <>
          <Button
            type="submit"
            variant="primary"
            size="large"
            disabled={busy}
            onClick={() => (answer.current = 'accept')}
            data-testid="accept"
          >
            {t('Accept')}
          </Button>
          <Button
            type="submit"
            size="large"
            disabled={busy}
            onClick={() => (answer.current = 'decline')}
            data-testid="decline"
          >
            {t('Decline')}
          </Button>
        </>
      )}
    </Form>
  );
}
