import type { ApiActor, Membership } from '@/lib/api/actor';
import type { Catalogues, Viewer } from '@/lib/i18n';
import type { RelatedScreen } from '@/lib/screens';
import type { Screen } from '@/lib/screens/screen';

export interface SitePage {
  /** Its address, which may hold `{parameters}`. */
  href: string;
  path: string;
  title: string;
  icon?: string | undefined;
  listed: boolean;
  /** With neither of these, it needs the server. `view` is a key of `offlineViews`. */
  view?: string | undefined;
  model?: { screen: Screen; related: RelatedScreen[] } | undefined;
}

/** What the shell needs to draw a person's pages with no server. It holds no records. */
export interface Site {
  actor: ApiActor;
  teams: Membership[];
  viewer: Viewer;
  catalogues: Catalogues;
  /** By the id of each team that they have opened here. The empty id is for no team. */
  pages: Record<string, SitePage[]>;
}

export const isDrawable = ({ view, model }: SitePage): boolean => Boolean(view ?? model);

/** The later of two readings, with the pages of other teams that the person is still in. */
export function merged(kept: Site | undefined, fresh: Site): Site {
  const stillOpen = ([id]: [string, unknown]): boolean => fresh.teams.some((team) => team.id === id);
  const others = kept?.actor.id === fresh.actor.id ? Object.entries(kept.pages).filter(stillOpen) : [];
  const teamId =
    fresh.actor.teamId ?? (others.some(([id]) => id === kept?.actor.teamId) ? kept?.actor.teamId : null) ?? null;
  return { ...fresh, actor: { ...fresh.actor, teamId }, pages: { ...Object.fromEntries(others), ...fresh.pages } };
}
