import { Fragment, type ReactNode } from 'react';
import type { Excerpt } from '@/lib/registries/finder-registry';

export function Stressed({ excerpt: { text, marks } }: { excerpt: Excerpt }): ReactNode {
  return (
    <>
      {marks.map(([from, to], at) => (
        <Fragment key={from}>
          {text.slice(marks[at - 1]?.[1] ?? 0, from)}
          <mark className="rounded-xs bg-brand/15 text-ink">{text.slice(from, to)}</mark>
        </Fragment>
      ))}
      {text.slice(marks.at(-1)?.[1] ?? 0)}
    </>
  );
}
