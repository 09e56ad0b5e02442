import { synced } from '@modules/sync';
import { api, isNexusError, type Success } from '@/lib/api';
import { translator } from '@/lib/i18n';
import { changedPost, changedProfile, type PostChange, type ProfileChange } from '../domain/changes.js';
import { SOURCES } from '../domain/routes.js';
import { extended, refreshed, revealed, type Entry, type Run } from '../domain/streams.js';
import type { Feed, Me, Notices, People, PostView, ProfileView, Thread } from '../schemas.js';
import { Cache } from '../store/cache.js';

export const t = translator('social');

/** The one synced model, whose outbox carries every write. */
export const bookmarks = synced('social.bookmark');

/** Answers of the server, by their source. */
export type Answers = Record<string, Success<unknown>>;
type Effect = ReturnType<typeof bookmarks.outbox>['writes'][number]['effects'][number];

/** After this long a post that is in view is asked for again. */
const FRESH_MS = 5 * 60_000;

/** Posts, people and streams as this page shows them: the cache, with the writes that are under way on top. */
export class Local {
  public readonly cache = new Cache(() => this.tell());
  public readonly user: string | undefined;
  public version = 0;
  public isOpen: boolean;
  /** Rises when a write has been applied, and so anything may have changed. */
  public settled = 0;
  private readonly listeners = new Set<() => void>();
  private pending = new Map<string, Effect[]>();
  private readonly done = new Set<string>();
  /** The posts written on this page, which show before any stream has them. */
  private readonly written = new Set<string>();

  public constructor(user: string | undefined, answers: Answers) {
    this.user = user;
    this.isOpen = !user;
    for (const [source, answer] of Object.entries(answers)) this.absorb(source, answer);
  }

  public readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** In the browser. */
  public async open(resume: boolean): Promise<void> {
    if (!this.user) return;
    await this.cache.open(this.user, resume).catch(() => undefined);
    bookmarks.subscribe(() => this.followOutbox());
    this.isOpen = true;
    this.followOutbox();
    this.tell();
  }

  public get me(): Me | undefined {
    return this.cache.get('values', SOURCES.me) as Me | undefined;
  }

  public post(id: string): PostView | undefined {
    return this.changesTo('social.post', id).reduce<PostView | undefined>(
      (post, change) => changedPost(post, change as PostChange | null),
      this.cache.get('posts', id),
    );
  }

  public profile(username: string): ProfileView | undefined {
    const kept = this.cache.get('people', SOURCES.profile(username));
    return (
      kept &&
      this.changesTo('social.profile', username).reduce<ProfileView>(
        (profile, change) => changedProfile(profile, change as ProfileChange),
        kept,
      )
    );
  }

  /** The newest first. */
  public ownNewPosts(): PostView[] {
    return [...this.written].reverse().flatMap((id) => this.post(id) ?? []);
  }

  public isUnsent(postId: string): boolean {
    return !this.cache.get('posts', postId);
  }

  /** Asks the server again. An answer that a write may have overtaken is dropped: another round follows that write. */
  public async refresh(source: string, signal: AbortSignal): Promise<void> {
    const answer = await this.fetch(source, {}, signal).catch((error: unknown) => {
      if (isNexusError(error, 'not_found')) this.forget(source);
      throw error;
    });
    if (!answer) return;
    this.absorb(source, answer);
    this.cache.save();
    await this.renew(source, signal);
  }

  public async loadMore(source: string): Promise<void> {
    const cursor = this.cache.get('streams', source)?.shown.entries.at(-1)?.cursor ?? '';
    const page = await api.connection.send({
      method: 'GET',
      path: `/social${source}`,
      query: new URLSearchParams({ cursor }),
    });
    const stream = this.cache.get('streams', source);
    this.cache.put('streams', source, stream && extended(stream, cursor, this.runOf(page)));
    this.cache.save();
  }

  public reveal(source: string): void {
    const stream = this.cache.get('streams', source);
    this.cache.put('streams', source, stream && revealed(stream));
    this.cache.save();
  }

  public keep(posts: PostView[]): void {
    for (const post of posts) this.cache.put('posts', post.id, post);
  }

  /** After a write that went straight to the server. */
  public changed(): void {
    this.settled++;
    this.cache.save();
  }

  private async fetch<T>(
    source: string,
    query: Record<string, string> | string[][],
    signal: AbortSignal,
  ): Promise<Success<T> | undefined> {
    const { settled } = this;
    const answer = await api.connection.send<T>({
      method: 'GET',
      path: `/social${source}`,
      query: new URLSearchParams(query),
      signal,
    });
    return settled === this.settled && !signal.aborted ? answer : undefined;
  }

  /** The posts further down a stream, as they expire. One that the server leaves out is deleted or hidden. */
  private async renew(source: string, signal: AbortSignal): Promise<void> {
    const entries = this.cache.get('streams', source)?.shown.entries ?? [];
    const ids = entries
      .flatMap(({ postId }) => (postId && this.cache.ageOf('posts', postId) > FRESH_MS ? postId : []))
      .slice(0, 100);
    const answer =
      ids.length > 0
        ? await this.fetch<PostView[]>(
            '/posts',
            ids.map((id) => ['ids', id]),
            signal,
          )
        : undefined;
    const stream = this.cache.get('streams', source);
    if (!answer || !stream) return;
    const gone = new Set(ids).difference(new Set(answer.data.map(({ id }) => id)));
    for (const id of gone) this.cache.put('posts', id, undefined);
    this.keep(answer.data);
    const left = stream.shown.entries.filter(({ postId = '' }) => !gone.has(postId));
    this.cache.put('streams', source, { ...stream, shown: { ...stream.shown, entries: left } });
    this.cache.save();
  }

  private forget(source: string): void {
    for (const shelf of ['people', 'streams'] as const) this.cache.put(shelf, source, undefined);
    this.cache.put('posts', /^\/posts\/([^/]+)/.exec(source)?.[1] ?? '', undefined);
    this.cache.save();
  }

  private absorb(source: string, answer: Success<unknown>): void {
    const { cache } = this;
    if (source === SOURCES.me || source === SOURCES.hotTags) return cache.put('values', source, answer.data);
    if (/^\/profiles\/[^/]+$/.test(source)) return cache.put('people', source, answer.data as ProfileView);
    if (source.endsWith('/thread') && !Array.isArray(answer.data)) {
      const { ancestors, post, replies } = answer.data as Thread;
      const all = [...ancestors, post, ...replies];
      this.keep(all);
      return cache.put('streams', source, {
        shown: { entries: all.map(({ id }) => ({ cursor: id, postId: id })), more: false },
      });
    }
    const stream = refreshed(cache.get('streams', source), this.runOf(answer));
    const holdsBack = /^\/feeds\/(?!bookmarks)|\/posts$/.test(source);
    cache.put('streams', source, holdsBack ? stream : revealed(stream));
  }

  private runOf({ data, meta }: Success<unknown>): Run {
    const entries = (data as (Feed | Notices | People)[number][]).map(({ cursor, ...item }): Entry => {
      if ('username' in item) return { cursor, person: item };
      if ('sender' in item) {
        this.keep(item.post ? [item.post] : []);
        return { cursor, person: item.sender, kind: item.kind, postId: item.post?.id };
      }
      const { boostedBy, ...post } = item;
      this.keep([post]);
      return {
        cursor,
        postId: post.id,
        person: boostedBy ?? undefined,
        own: (boostedBy ?? post.author).id === this.user,
      };
    });
    return { entries, more: Boolean(meta?.nextCursor) };
  }

  private changesTo(model: string, id: string): Effect['values'][] {
    return [...this.pending.values()]
      .flat()
      .flatMap((effect) => (effect.model === model && effect.id === id ? [effect.values] : []));
  }

  /** A write that the server has taken moves into the cache. One that it refused just stops being shown. */
  private followOutbox(): void {
    const { writes, refused } = bookmarks.outbox();
    const open = new Map(
      writes.flatMap(({ write, effects, state }) =>
        state === 'answered' || this.done.has(write.id) ? [] : [[write.id, effects] as const],
      ),
    );
    const ended = [...this.pending].filter(([id]) => !open.has(id));
    if (ended.length === 0 && open.size === this.pending.size) return;
    for (const [id, effects] of ended) {
      this.done.add(id);
      if (!refused.includes(id)) for (const effect of effects) this.fold(effect);
    }
    for (const { model, id, values } of [...open.values()].flat())
      if (model === 'social.post' && values?.['author']) this.written.add(id);
    this.pending = open;
    if (ended.length > 0) this.settled++;
    this.cache.save();
  }

  private fold({ model, id, values }: Effect): void {
    const { cache } = this;
    // As just expired, so that the server is asked.
    if (model === 'social.post')
      cache.put(
        'posts',
        id,
        changedPost(cache.get('posts', id), values as PostChange | null),
        Date.now() - FRESH_MS - 1,
      );
    const profile = model === 'social.profile' ? cache.get('people', SOURCES.profile(id)) : undefined;
    if (profile) cache.put('people', SOURCES.profile(id), changedProfile(profile, values as ProfileChange));
  }

  private tell(): void {
    this.version++;
    for (const listener of this.listeners) listener();
  }
}
