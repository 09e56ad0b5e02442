import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import type { Linking } from '../controllers/follow-links.js';
import { rewrite } from '../controllers/save-note.js';
import { t, type Note } from '../controllers/store.js';
import { toEditable } from '../domain/endings.js';
import { render } from '../reading/render.js';
import { useApp } from './app-context.js';
import type { Goal } from './note-view.js';

function ticked(text: string, line: number): string {
  const flip = (one: string): string => one.replace(/\[([ xX])\]/, (_, sign) => (sign === ' ' ? '[x]' : '[ ]'));
  return text
    .split('\n')
    .map((one, at) => (at === line ? flip(one) : one))
    .join('\n');
}

export function Reader({
  note: { body },
  linking,
  goal,
  canEdit,
}: {
  note: Note;
  linking: Linking;
  goal: Goal | undefined;
  canEdit: boolean;
}): ReactNode {
  const { listing } = useApp();
  const page = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const tick = (line: number): void => rewrite(linking.note, (text) => ticked(text, line));
    const boxes = (): Element[] => [...(page.current?.querySelectorAll('input') ?? [])];
    const focused = boxes().indexOf(document.activeElement as Element);
    page.current?.replaceChildren(render(toEditable(body), linking, canEdit ? tick : undefined));
    (boxes()[focused] as HTMLElement | undefined)?.focus();
  }, [body, linking, listing, canEdit]);
  useEffect(() => {
    if (goal) page.current?.querySelectorAll('h1, h2, h3, h4, h5, h6')[goal.index]?.scrollIntoView();
  }, [goal]);
  return (
    <div
      role="group"
      aria-label={t('Text of the note')}
      tabIndex={0}
      className="note min-h-0 flex-1 overflow-y-auto -outline-offset-2"
    >
      <article ref={page} className="md-page" data-testid="reader" />
    </div>
  );
}
