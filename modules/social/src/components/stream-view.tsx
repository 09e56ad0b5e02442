import { ArrowUpIcon } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { t } from '../controllers/local.js';
import { useFresh } from '../coordinators/use-fresh.js';
import { waitingIn, type Entry } from '../domain/streams.js';
import { useApp } from './app-context.js';
import { Absent } from './parts.js';

interface Props {
  source: string;
  /** With none, nothing is drawn until there are entries. */
  empty?: ReactNode;
  /** To show at the top, unless the stream has them. */
  first?: Entry[];
  children(entries: Entry[]): ReactNode;
}

/** Loads by itself as it comes near. The button is for when that has failed. */
function More({ source, after }: { source: string; after: string | undefined }): ReactNode {
  const { local } = useApp();
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const observer = new IntersectionObserver(
      ([seen]) => void (seen?.isIntersecting ? local.loadMore(source).catch(() => undefined) : undefined),
      { rootMargin: '600px' },
    );
    if (button.current) observer.observe(button.current);
    return () => observer.disconnect();
  }, [local, source, after]);
  return (
    <Button
      ref={button}
      variant="ghost"
      className="m-4 self-center [overflow-anchor:none]"
      onClick={() => attempt(local.loadMore(source))}
      data-testid="more"
    >
      {t('Show older')}
    </Button>
  );
}

export function StreamView({ source, empty, first = [], children }: Props): ReactNode {
  const { local } = useApp();
  const state = useFresh(local, source);
  const stream = local.cache.get('streams', source);
  const { entries: kept = [], more = false } = stream?.shown ?? {};
  const entries = [...first.filter((one) => !kept.some(({ postId }) => postId === one.postId)), ...kept];
  if (entries.length === 0) return empty && (stream ? empty : <Absent state={state} />);
  const waiting = stream ? waitingIn(stream).length : 0;
  const reveal = (): void => {
    local.reveal(source);
    scrollTo(0, 0);
  };
  return (
    <>
      <div aria-live="polite" className="sticky top-12 z-10 flex h-0 justify-center">
        {waiting > 0 && (
          <Button variant="primary" className="mt-2 rounded-full shadow-md" onClick={reveal} data-testid="show-new">
            <ArrowUpIcon />
            {waiting === stream?.head?.entries.length && stream.head.more
              ? t('Show new posts')
              : t('Show {{count}} new posts', { count: waiting })}
          </Button>
        )}
      </div>
      {children(entries)}
      {more && <More source={source} after={kept.at(-1)?.cursor} />}
    </>
  );
}
