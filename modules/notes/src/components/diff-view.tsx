import { Fragment, useMemo, type ReactNode } from 'react';
import { t } from '../controllers/store.js';
import { fineEditsBetween } from '../domain/edits.js';
import { toEditable } from '../domain/endings.js';

const CONTEXT = 3;

/** Of a long stretch that did not change, only the lines next to a change. */
function Same({ text, isFirst, isLast }: { text: string; isFirst: boolean; isLast: boolean }): ReactNode {
  const lines = text.split('\n');
  const [head, tail] = [isFirst ? 0 : CONTEXT + 1, isLast ? 0 : CONTEXT + 1];
  const count = lines.length - head - tail;
  if (count < 4) return text;
  return (
    <>
      {lines.slice(0, head).join('\n')}
      <span className="my-1 block rounded-sm bg-hover text-center font-sans text-xs leading-6 text-muted">
        {t('{{count}} lines with no change', { count })}
      </span>
      {lines.slice(lines.length - tail).join('\n')}
    </>
  );
}

export function DiffView(texts: { before: string; after: string }): ReactNode {
  const before = toEditable(texts.before);
  const edits = useMemo(() => fineEditsBetween(before, toEditable(texts.after)), [before, texts.after]);
  return (
    <div
      tabIndex={0}
      className="min-h-0 flex-1 overflow-y-auto rounded-lg border p-3 font-mono text-[13px] leading-relaxed whitespace-pre-wrap wrap-anywhere"
      data-testid="diff"
    >
      {edits.length === 0 && (
        <p className="p-6 text-center font-sans text-sm text-muted">{t('The text is the same.')}</p>
      )}
      {edits.map(({ from, to, insert }, at) => (
        <Fragment key={at}>
          <Same text={before.slice(edits[at - 1]?.to ?? 0, from)} isFirst={at === 0} isLast={false} />
          {to > from && <del className="bg-danger/15 decoration-danger">{before.slice(from, to)}</del>}
          {insert && <ins className="bg-green-500/20 no-underline">{insert}</ins>}
          {at === edits.length - 1 && <Same text={before.slice(to)} isFirst={false} isLast />}
        </Fragment>
      ))}
    </div>
  );
}
