import { postPath, profilePath } from '@modules/social';
import { site } from './settings.js';

/** Signs what the server fetches in nobody's name. No username has a dot. */
export const SERVER_ACTOR = 'server.actor';

export const actorUri = (username: string): string => site() + profilePath(username);
export const keyUri = (username: string): string => `${actorUri(username)}#main-key`;
export const postUri = (id: string): string => site() + postPath(id);
export const activityUri = (username: string, kind: string, id: string): string =>
  `${actorUri(username)}#${kind}/${id}`;

export const isOwn = (uri: string): boolean => uri.startsWith(`${site()}/`);

const UUID = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}';
const ownPart =
  (pattern: string) =>
  (uri = ''): string | undefined =>
    isOwn(uri) ? new RegExp(`^${pattern}$`).exec(uri.slice(site().length))?.[1] : undefined;

export const ownUsername = ownPart('/users/(\\w+)');
export const ownPostId = ownPart(`/posts/(${UUID})`);
export const ownFollowId = ownPart(`/users/\\w+#follows/(${UUID})`);
