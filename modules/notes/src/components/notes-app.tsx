'use client';
import { useEffect, useState, type ReactNode } from 'react';
import { translator } from '@/lib/i18n';
import type { PageProps } from '@/lib/pages/page-context';

// All that it shows is in the browser, so the server needs none of the editor.
const loading = import.meta.env.SSR ? undefined : import('./vaults.js');

export default function NotesApp({ page }: PageProps): ReactNode {
  const [app, setApp] = useState<Awaited<typeof loading>>();
  useEffect(() => void loading?.then(setApp), []);
  const waiting = (
    <div role="status" aria-label={translator('notes')('Loading')} className="h-40 animate-pulse rounded-lg bg-panel" />
  );
  return app ? <app.Vaults page={page} waiting={waiting} /> : waiting;
}
