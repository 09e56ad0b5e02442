'use client';
import type { ReactNode } from 'react';
import { useRows } from '@modules/sync';
import { teamHref, type PageInfo } from '@/lib/pages/page-context';
import type { ZoneProps } from '@/lib/registries/zone-registry';
import { COLORS } from '../../components/colors.js';
import { projects } from '../../controllers/store.js';
import { inOrder } from '../../domain/order.js';

const SHOWN = 12;

export const match = ({ actor }: PageInfo): boolean => Boolean(actor?.teamId);

export default function Projects({ page: { team } }: ZoneProps): ReactNode {
  const open = inOrder(useRows(projects) ?? []).filter(({ completedAt }) => !completedAt);
  return open.slice(0, SHOWN).map(({ id, name, color }) => {
    const href = team ? teamHref(team, `/projects/${id}`) : '';
    return (
      <a
        key={id}
        href={href}
        aria-current={href === location.pathname ? 'page' : undefined}
        className="nav-item shrink-0 pl-6"
        data-testid="project-link"
      >
        <span className="size-2 shrink-0 rounded-full" style={{ background: COLORS[color] }} />
        <span className="truncate">{name}</span>
      </a>
    );
  });
}
