import { useMemo, type ReactNode } from 'react';
import { useRows } from '@modules/sync';
import { cn } from '@/components/ui/class-names';
import { Stressed } from '@/components/ui/excerpt';
import { CommandRegistry } from '@/lib/registries/command-registry';
import { scanAll, scanOne, useInSteps } from '../controllers/scans.js';
import { filePagePath, notes, t, type Note } from '../controllers/store.js';
import { backlinkFrom } from '../domain/mentions.js';
import { titleOf } from '../domain/paths.js';
import { linkName } from '../domain/link-resolver.js';
import { useApp } from './app-context.js';
import type { Goal } from './note-view.js';

const SHOWN = 200;

function Part({
  title,
  count,
  empty,
  children,
}: {
  title: string;
  count: number | undefined;
  empty: string;
  children: ReactNode;
}): ReactNode {
  return (
    <section>
      <h2 className="flex h-8 items-center px-2 text-xs font-medium text-muted">{title}</h2>
      {children}
      {count === undefined && (
        <div role="status" aria-label={t('Loading')} className="mx-2 h-5 animate-pulse rounded-md bg-hover" />
      )}
      {count === 0 && <p className="px-2 text-muted">{empty}</p>}
      {count !== undefined && count > SHOWN && (
        <p className="px-2 text-muted">{t('and {{count}} more', { count: count - SHOWN })}</p>
      )}
    </section>
  );
}

export function SidePane({
  note,
  className,
  onHeading,
}: {
  note: Note;
  className: string;
  onHeading(goal: Goal): void;
}): ReactNode {
  const {
    listing: { resolver },
    address,
  } = useApp();
  const own = useInSteps(note, scanOne);
  const all = useInSteps(useRows(notes), scanAll);
  const { id, path, vaultId } = note;
  const backlinks = useMemo(() => {
    const name = linkName(path);
    const naming = all?.filter((source) => source.note.vaultId === vaultId && source.names.has(name));
    return naming
      ?.flatMap((source) => backlinkFrom(source.note, source.links, { id, path }, resolver))
      .sort((a, b) => a.path.localeCompare(b.path));
  }, [all, id, path, vaultId, resolver]);
  const top = Math.min(...new Set(own?.headings.map(({ level }) => level)));
  const tags = own && [...new Set(own.tags)];
  return (
    <aside
      aria-label={t('About this note')}
      className={cn('flex w-60 shrink-0 flex-col gap-4 overflow-y-auto border-l bg-canvas p-1.5 pb-6', className)}
    >
      <Part title={t('Outline')} count={own?.headings.length} empty={t('No headings')}>
        {own?.headings.slice(0, SHOWN).map((heading, index) => (
          <button
            key={index}
            type="button"
            className="nav-item cursor-pointer md:h-7"
            style={{ paddingLeft: 8 + (heading.level - top) * 12 }}
            onClick={() => onHeading({ ...heading, index })}
            data-testid="outline"
          >
            <span className="truncate">{heading.text.replace(/\[\[|\]\]|[*`]/g, '') || t('Untitled')}</span>
          </button>
        ))}
      </Part>
      <Part title={t('Backlinks')} count={backlinks?.length} empty={t('No note links here')}>
        {backlinks?.slice(0, SHOWN).map((source) => (
          <a
            key={source.id}
            href={address.hrefOf(filePagePath(source.id))}
            title={source.path}
            className="block rounded-md px-2 py-1.5 hover:bg-hover"
            data-testid="backlink"
          >
            <span className="block truncate font-medium">{titleOf(source.path)}</span>
            {source.contexts.map((excerpt, at) => (
              <span key={at} className="mt-1 line-clamp-3 text-xs wrap-anywhere text-muted">
                <Stressed excerpt={excerpt} />
              </span>
            ))}
          </a>
        ))}
      </Part>
      <Part title={t('Tags')} count={tags?.length} empty={t('No tags')}>
        <div className="flex flex-wrap gap-1 px-2">
          {tags?.slice(0, SHOWN).map((tag) => (
            <button
              key={tag}
              type="button"
              className="h-6 cursor-pointer truncate rounded-full border px-2 text-xs hover:bg-hover"
              onClick={() => CommandRegistry.run('palette', `#${tag}`)}
            >
              #{tag}
            </button>
          ))}
        </div>
      </Part>
    </aside>
  );
}
