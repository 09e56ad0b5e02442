import { CompassIcon, SearchIcon, SearchXIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from '@/components/ui/class-names';
import { EmptyState } from '@/components/ui/empty-state';
import { Input } from '@/components/ui/inputs';
import { Loaded } from '@/components/ui/loaded';
import type { Address } from '@/components/ui/use-address';
import { api } from '@/lib/api';
import { t } from '../controllers/local.js';
import { useFresh } from '../coordinators/use-fresh.js';
import { SOURCES } from '../domain/routes.js';
import { tagPath } from '../domain/text.js';
import type { Found, HotTags as Tags } from '../schemas.js';
import { useApp } from './app-context.js';
import { Feed } from './feed.js';
import { PersonRow, Subheading } from './people.js';
import { PostCard } from './post-card.js';

const useTags = (): Tags => (useApp().local.cache.get('values', SOURCES.hotTags) as Tags | undefined) ?? [];

export function HotTags({ className }: { className: string }): ReactNode {
  useFresh(useApp().local, SOURCES.hotTags, 300_000);
  const tags = useTags();
  return (
    <div className={className}>
      {tags.length > 0 && <h2 className="px-2 pb-1 text-xs font-medium text-muted">{t('Hot tags')}</h2>}
      {tags.map(({ name, people }) => (
        <a key={name} href={tagPath(name)} className="nav-item justify-between" data-testid="hot-tag">
          <span className="truncate font-medium text-ink">#{name}</span>
          <span className="shrink-0 text-xs">{t('{{count}} people', { count: people })}</span>
        </a>
      ))}
    </div>
  );
}

function Results({ q }: { q: string }): ReactNode {
  const { local } = useApp();
  async function load(signal: AbortSignal): Promise<Found> {
    const found = await api.social.search({ q }, { signal });
    local.keep(found.posts);
    return found;
  }
  return (
    <Loaded key={q} load={load}>
      {({ people, posts }) => (
        <div data-testid="results">
          {people.length + posts.length === 0 && (
            <EmptyState
              icon={SearchXIcon}
              title={t('Nothing was found')}
              text={t('For someone of another server, sign in and give their whole handle: @name@host.')}
            />
          )}
          {people.length > 0 && <Subheading>{t('People')}</Subheading>}
          {people.map((person) => (
            <PersonRow key={person.id} person={person} />
          ))}
          {posts.length > 0 && <Subheading>{t('Posts')}</Subheading>}
          {posts
            .flatMap(({ id }) => local.post(id) ?? [])
            .map((post) => (
              <PostCard key={post.id} post={post} />
            ))}
        </div>
      )}
    </Loaded>
  );
}

export function Explore({ address }: { address: Address }): ReactNode {
  const [q, tags] = [address.query.get('q')?.trim() ?? '', useTags()];
  return (
    <>
      <form
        role="search"
        className="relative border-b p-4"
        onSubmit={(event) => {
          event.preventDefault();
          address.set({ q: new FormData(event.currentTarget).get('q') as string });
        }}
      >
        <SearchIcon className="pointer-events-none absolute top-6.5 left-6.5 size-4 text-muted" />
        <Input
          key={q}
          name="q"
          type="search"
          defaultValue={q}
          maxLength={500}
          aria-label={t('Search')}
          placeholder={t('Search, or look up @name@host')}
          className="pl-8"
          data-testid="search"
        />
        <div className={cn('mt-3 flex flex-wrap gap-1 xl:hidden', (q || tags.length === 0) && 'hidden')}>
          {tags.map(({ name }) => (
            <a
              key={name}
              href={tagPath(name)}
              className="max-w-full truncate rounded-full border px-2.5 leading-7 hover:bg-hover"
            >
              #{name}
            </a>
          ))}
        </div>
      </form>
      {q ? (
        <Results q={q} />
      ) : (
        <Feed
          source={SOURCES.public}
          takes={({ visibility }) => visibility === 'public'}
          empty={
            <EmptyState
              icon={CompassIcon}
              title={t('No public posts yet')}
              text={t('What people of this server post in public shows here.')}
            />
          }
        />
      )}
    </>
  );
}
