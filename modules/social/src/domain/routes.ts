import { tagName } from './text.js';

/** The pages that the one island draws. */
export const OWN_PAGES =
  /^\/(home|explore|activity|bookmarks|profile|tags|users|posts)(?:\/([^/]+))?(?:\/([^/]+))?\/?$/;

export type Route =
  | { view: 'home' | 'explore' | 'activity' | 'bookmarks' | 'lost' }
  | { view: 'tag'; name: string }
  | { view: 'profile'; username: string; list: 'posts' | 'followers' | 'following' }
  | { view: 'own'; list: 'blocks' | 'mutes' }
  | { view: 'post'; id: string };

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** From the groups of `OWN_PAGES`. */
export function routeOf([top, second, third = 'posts']: (string | undefined)[], ownName = ''): Route {
  const name = decoded(second ?? '');
  if (top === 'users' && name && (third === 'posts' || third === 'followers' || third === 'following'))
    return { view: 'profile', username: name.replace(/^@/, ''), list: third };
  if (top === 'profile' && !name) return { view: 'profile', username: ownName, list: 'posts' };
  if (top === 'profile' && (name === 'blocks' || name === 'mutes')) return { view: 'own', list: name };
  if (top === 'tags' && name) return { view: 'tag', name: tagName(name) };
  if (top === 'posts' && name) return { view: 'post', id: name.toLowerCase() };
  return { view: top === 'home' || top === 'explore' || top === 'activity' || top === 'bookmarks' ? top : 'lost' };
}

/** Paths below `/api/social`, which are also the keys of the cache. */
export const SOURCES = {
  me: '/me',
  hotTags: '/tags',
  home: '/feeds/home',
  public: '/feeds/public',
  profile: (username: string): string => `/profiles/${encodeURIComponent(username.toLowerCase())}`,
  tag: (name: string): string => `/feeds/tags/${encodeURIComponent(name)}`,
  thread: (id: string): string => `/posts/${encodeURIComponent(id)}/thread`,
};
