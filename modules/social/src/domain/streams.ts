import type { Notices, Person } from '../schemas.js';

export interface Entry {
  /** Sorts by time, as text. */
  cursor: string;
  postId?: string | undefined;
  /** Who boosted it, who did something, or who is listed. */
  person?: Person | undefined;
  kind?: Notices[number]['kind'];
  /** The viewer's own, which need not wait to be shown. */
  own?: boolean;
}

/** Entries with no gap between them, the newest first. */
export interface Run {
  entries: Entry[];
  more: boolean;
}

export interface Stream {
  shown: Run;
  /** The newest page, while it has entries that are not shown yet. */
  head?: Run | undefined;
}

/** The head, and what is shown below it if the two meet. */
export function revealed({ shown, head }: Stream): Stream {
  if (!head) return { shown };
  const last = head.entries.at(-1)?.cursor ?? '';
  const meets = head.more && shown.entries.some(({ cursor }) => cursor === last);
  return {
    shown: meets
      ? { entries: [...head.entries, ...shown.entries.filter(({ cursor }) => cursor < last)], more: shown.more }
      : head,
  };
}

export function waitingIn({ shown, head }: Stream): Entry[] {
  const known = new Set(shown.entries.map(({ cursor }) => cursor));
  return head?.entries.filter(({ cursor }) => !known.has(cursor)) ?? [];
}

/** Takes in the newest page. What has gone goes at once, but what is new waits, so that nothing moves under the reader. */
export function refreshed(old: Stream | undefined, head: Run): Stream {
  const floor = head.more ? (head.entries.at(-1)?.cursor ?? '') : '';
  const present = new Set(head.entries.map(({ cursor }) => cursor));
  const kept = old?.shown.entries.filter(({ cursor }) => cursor < floor || present.has(cursor)) ?? [];
  if (!old || kept.length === 0) return { shown: head };
  // Never the last, by which a gap is told.
  const own = waitingIn({ ...old, head }).filter((entry) => entry.own && entry.cursor > floor);
  const entries = [...own, ...kept].sort((a, b) => (a.cursor < b.cursor ? 1 : -1));
  const next = { shown: { entries, more: old.shown.more }, head };
  return waitingIn(next).length > 0 ? next : revealed(next);
}

/** Adds the page that follows `cursor`, if that is still the end. */
export function extended(stream: Stream, cursor: string, { entries, more }: Run): Stream {
  const { shown } = stream;
  return shown.entries.at(-1)?.cursor === cursor
    ? { ...stream, shown: { entries: [...shown.entries, ...entries], more } }
    : stream;
}
