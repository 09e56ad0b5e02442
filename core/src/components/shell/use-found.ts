import { useEffect, useState } from 'react';
import { initClientModules } from '@/lib/modules/client-init';
import { browserContext } from '@/lib/core/page-data';
import { FinderRegistry, type Finder, type Found } from '@/lib/registries/finder-registry';

const TYPING_MS = 80;

export interface Findings {
  finder: Finder;
  /** What they were found for. */
  text: string;
  found: Found[];
  failed?: boolean;
}

const teamPath = (): string | undefined => /^\/t\/[^/]+/.exec(location.pathname)?.[0];
export const finders = (): Finder[] => (teamPath() ? FinderRegistry.all(browserContext()) : []);

/** Each finder's last answer stays until its next. One to an earlier text is dropped, however late it comes. */
export function useFound(text: string): { findings: Findings[]; busy: boolean } {
  const [answers, setAnswers] = useState<Record<string, Findings>>({});
  useEffect(() => {
    if (!text) return undefined;
    const asking = new AbortController();
    async function ask(finder: Finder): Promise<void> {
      const answer = await finder.find(text, { team: teamPath() ?? '', signal: asking.signal }).then(
        (found) => ({ found }),
        () => ({ found: [], failed: true }),
      );
      if (!asking.signal.aborted) setAnswers((all) => ({ ...all, [finder.id]: { finder, text, ...answer } }));
    }
    const timer = setTimeout(() => void initClientModules().then(() => Promise.all(finders().map(ask))), TYPING_MS);
    return () => {
      clearTimeout(timer);
      asking.abort();
    };
  }, [text]);
  const asked = text ? finders() : [];
  return {
    findings: asked.flatMap(({ id }) => answers[id] ?? []),
    busy: asked.some(({ id }) => answers[id]?.text !== text),
  };
}
