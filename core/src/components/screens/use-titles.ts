import { useEffect, useState } from 'react';
import type { WireRow } from '@/lib/schema/values';
import { sourceFor } from '@/lib/screens/data-source';
import { titleOf, type Subject } from '@/lib/schema/screen';

/** The names that this page has come across, so that a chosen row shows at once. */
const known = new Map<string, string | null>();

export function rememberTitles(subject: Subject, rows: WireRow[]): void {
  for (const row of rows) known.set(`${subject.key} ${row.id}`, titleOf(subject, row));
}

/** Each row's name: undefined while it loads, and null if the viewer cannot see it. */
export function useTitles(subject: Subject | undefined, ids: string[]): (string | null | undefined)[] {
  const [, setRound] = useState(0);
  const missing = subject?.path
    ? ids
        .filter((id) => !known.has(`${subject.key} ${id}`))
        .slice(0, 500)
        .join()
    : '';

  useEffect(() => {
    if (!subject || !missing) return;
    const wanted = missing.split(',');
    void sourceFor(subject)
      .then((source) => source.list({ where: { id: { in: wanted } }, take: wanted.length }))
      .then(
        ({ data }) => data,
        () => [],
      )
      .then((rows) => {
        for (const id of wanted) known.set(`${subject.key} ${id}`, null);
        rememberTitles(subject, rows);
        setRound((count) => count + 1);
      });
  }, [subject, missing]);

  return ids.map((id) => (subject?.path ? known.get(`${subject.key} ${id}`) : null));
}
