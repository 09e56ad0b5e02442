'use client';

import { LogInIcon, LogOutIcon, ShieldIcon, UserIcon } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { useDialog, type Question } from '@/components/ui/dialog';
import { errorText } from '@/components/ui/form';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { Badge, Initial } from '@/components/ui/surfaces';
import { toast } from '@/components/ui/toast';
import { useCommand } from '@/components/ui/use-command';
import { filePath } from '@/lib/api';
import { translator } from '@/lib/i18n';
import { SignOutRegistry } from '@/lib/registries/sign-out-registry';
import type { ZoneProps } from '@/lib/registries/zone-registry';
import { authRequest } from '../../components/auth-request.js';

const t = translator('user');
const RENEWED = 'nexus.renewed';
const RENEW_EVERY_MS = 60 * 60 * 1000;

async function leave(): Promise<void> {
  await authRequest('sign-out');
  await SignOutRegistry.clearBrowser();
  location.assign('/');
}

async function askThenLeave(ask: (question: Question) => void): Promise<void> {
  const warnings = await SignOutRegistry.warnings();
  if (warnings.length === 0) return leave();
  // The drawer would lie above the dialog.
  document.querySelector<HTMLElement>(':popover-open')?.hidePopover();
  ask({
    title: t('Sign out, and lose unsaved changes?'),
    text: warnings.join(' '),
    confirm: t('Sign out'),
    danger: true,
    run: leave,
  });
}

/** Keeps an active person signed in: this is the one call that extends a session and its cookie. */
function renewSession(): void {
  if (Date.now() - Number(localStorage.getItem(RENEWED)) < RENEW_EVERY_MS) return;
  localStorage.setItem(RENEWED, String(Date.now()));
  fetch('/api/auth/get-session').catch(() => localStorage.removeItem(RENEWED));
}

export default function AccountMenu({ page: { actor } }: ZoneProps): ReactNode {
  const { dialog, ask } = useDialog();
  const signOut = (): void => void askThenLeave(ask).catch((error: unknown) => toast.error(errorText(error)));
  useCommand(actor !== null && { id: 'sign-out', title: t('Sign out'), group: t('Account'), run: signOut });
  useCommand(actor !== null && { id: 'account', title: t('Account'), group: t('Account'), href: '/account' });
  useCommand(
    actor !== null && { id: 'security', title: t('Security'), group: t('Account'), href: '/account/security' },
  );
  useEffect(renewSession, []);
  if (!actor)
    return (
      <a href="/sign-in" className="nav-item">
        <LogInIcon />
        {t('Sign in')}
      </a>
    );

  const trigger = (
    <Button variant="ghost" className="w-full justify-start gap-2 px-1.5 font-normal" data-testid="account-menu">
      <Initial name={actor.name} picture={actor.avatar && filePath({ id: actor.avatar })} className="rounded-full" />
      <span className="truncate">{actor.name}</span>
      {actor.operator && <Badge className="ml-auto h-5">{t('Operator')}</Badge>}
    </Button>
  );
  return (
    <>
      {dialog}
      <Menu trigger={trigger} side="top" className="w-(--radix-popper-anchor-width)">
        <MenuItem asChild data-testid="open-account">
          <a href="/account">
            <UserIcon />
            {t('Account')}
          </a>
        </MenuItem>
        <MenuItem asChild data-testid="open-security">
          <a href="/account/security">
            <ShieldIcon />
            {t('Security')}
          </a>
        </MenuItem>
        <MenuSeparator />
        <MenuItem onSelect={signOut} data-testid="sign-out">
          <LogOutIcon />
          {t('Sign out')}
        </MenuItem>
      </Menu>
    </>
  );
}
