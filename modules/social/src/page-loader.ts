import { api } from '@/lib/api';
import { ApiError } from '@/lib/core/errors';
import type { PageInfo, PageLoad } from '@/lib/pages/page-context';
import type { Answers } from './controllers/local.js';
import { OWN_PAGES, routeOf, SOURCES } from './domain/routes.js';
import { clip } from './domain/text.js';
import { nameOf } from './domain/display-words.js';
import type { ProfileView, Thread } from './schemas.js';

const brief = (text: string): string => clip(text.replace(/\s+/g, ' '), 200);

/** What anyone may see is drawn on the server. A person's own feeds come from their browser's cache instead. */
export default async function load({ pathname, actor }: PageInfo): Promise<PageLoad<Answers>> {
  const data: Answers = {};
  async function read<T>(source: string): Promise<T> {
    return (data[source] = await api.connection.send<T>({ method: 'GET', path: `/social${source}` })).data;
  }
  const route = routeOf(OWN_PAGES.exec(pathname)?.slice(1) ?? []);
  if (route.view === 'lost') throw new ApiError('not_found', 'There is no such page.');
  if (actor) await read(SOURCES.me);
  if (route.view === 'explore' && !actor) await read(SOURCES.public);
  if (route.view === 'tag') {
    await read(SOURCES.tag(route.name));
    return { data, title: `#${route.name}` };
  }
  if (route.view === 'profile' && route.username) {
    const profile = await read<ProfileView>(SOURCES.profile(route.username));
    await read(`${SOURCES.profile(route.username)}/${route.list}`);
    return {
      data,
      title: nameOf(profile),
      preview: { description: brief(profile.bio) || `@${profile.username}`, image: profile.avatar ?? undefined },
    };
  }
  if (route.view !== 'post') return { data };
  const { author, content, contentWarning, sensitive, images } = (await read<Thread>(SOURCES.thread(route.id))).post;
  const image = (contentWarning || sensitive ? undefined : images[0]?.url) ?? author.avatar ?? undefined;
  return { data, title: nameOf(author), preview: { description: brief(contentWarning ?? content), image } };
}
