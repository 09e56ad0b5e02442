import { CheckIcon, ChevronsUpDownIcon, PlusIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { Initial } from '@/components/ui/surfaces';
import { useCommand } from '@/components/ui/use-command';
import type { Membership } from '@/lib/api/actor';
import { translator } from '@/lib/i18n';
import { teamHref } from '@/lib/pages/page-context';

const t = translator('team');

function SwitchCommand({ team }: { team: Membership }): ReactNode {
  useCommand({
    id: `team ${team.id}`,
    title: t('Switch to {{name}}', { name: team.name }),
    group: t('Teams'),
    href: teamHref(team),
  });
  return null;
}

export function TeamSwitcher({ current, teams }: { current: Membership | null; teams: Membership[] }): ReactNode {
  useCommand({ id: 'new-team', title: t('Create a team'), group: t('Teams'), href: '/teams/new' });
  const trigger = (
    <Button className="w-full justify-start gap-2 px-1.5 md:h-9" data-testid="team-switcher">
      {current && <Initial name={current.name} />}
      <span className="flex-1 truncate text-left">{current?.name ?? t('No team yet')}</span>
      <ChevronsUpDownIcon className="text-muted" />
    </Button>
  );
  return (
    <>
      {teams.map((team) => team.id !== current?.id && <SwitchCommand key={team.id} team={team} />)}
      <Menu trigger={trigger} className="w-(--radix-popper-anchor-width)">
        {teams.map((team) => (
          <MenuItem key={team.id} asChild data-testid="team-option">
            <a href={teamHref(team)}>
              <Initial name={team.name} />
              <span className="flex-1 truncate">{team.name}</span>
              {team.id === current?.id && <CheckIcon />}
            </a>
          </MenuItem>
        ))}
        {teams.length > 0 && <MenuSeparator />}
        <MenuItem asChild data-testid="create-team">
          <a href="/teams/new">
            <PlusIcon />
            {t('Create a team')}
          </a>
        </MenuItem>
      </Menu>
    </>
  );
}
