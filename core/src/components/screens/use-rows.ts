import { useCallback, useEffect, useRef, useState } from 'react';
import { errorText } from '@/components/ui/form';
import { onRowsChanged, sourceFor } from '@/lib/screens/data-source';
import { queryOf } from '@/lib/screens/list-state';
import type { FirstPage } from '@/lib/screens/first-rows';
import type { Screen } from '@/lib/schema/screen';

export interface Rows extends FirstPage {
  loading: boolean;
  reload(): void;
}

/** The rows for a table's state. The last ones stay in view while the next load. */
export function useRows(screen: Screen, state: string, take: number, first: FirstPage): Rows {
  const [shown, setShown] = useState({ ...first, round: 0 });
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((count) => count + 1), []);
  const untouched = useRef(true);

  useEffect(() => {
    untouched.current &&= state === first.state && round === 0;
    if (untouched.current) return undefined;
    let wanted = true;
    void sourceFor(screen)
      .then((source) => source.list(queryOf(screen, state, take)))
      .then(
        (page) => ({ page }),
        (error: unknown) => ({ error: errorText(error) }),
      )
      .then((result) => wanted && setShown({ state, round, ...result }));
    return () => void (wanted = false);
  }, [screen, state, take, round, first.state]);

  useEffect(() => {
    const stopping = sourceFor(screen).then((source) => source.watch?.(reload));
    return () => void stopping.then((stop) => stop?.());
  }, [screen, reload]);

  useEffect(() => onRowsChanged(screen.key, reload), [screen.key, reload]);

  // Reading the same view again happens unseen, or each live update would make it flicker.
  return { ...shown, loading: shown.state !== state || (shown.round !== round && !shown.page), reload };
}
