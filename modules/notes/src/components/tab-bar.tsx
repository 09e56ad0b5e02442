import { ChevronLeftIcon, XIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from '@/components/ui/class-names';
import { filePagePath, t, type FileEntry } from '../controllers/store.js';
import { titleOf } from '../domain/paths.js';
import { useApp } from './app-context.js';
import { IconButton } from './icon-button.js';

const reveal = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });

export function TabBar({
  tabs,
  activeId,
  onClose,
}: {
  tabs: FileEntry[];
  activeId: string | undefined;
  onClose(id: string): void;
}): ReactNode {
  const { address, open } = useApp();
  return (
    <div className="flex h-11 shrink-0 items-center gap-1 border-b px-1.5">
      <IconButton
        icon={ChevronLeftIcon}
        label={t('Files')}
        onClick={() => open()}
        className="lg:hidden"
        data-testid="show-files"
      />
      <ul aria-label={t('Open notes')} className="flex min-w-0 gap-1 overflow-x-auto [scrollbar-width:none]">
        {tabs.map(({ id, path }) => (
          <li
            key={id}
            ref={id === activeId ? reveal : undefined}
            className={cn(
              'flex h-8 max-w-48 shrink-0 items-center rounded-md pr-1 hover:bg-hover',
              id === activeId ? 'bg-hover font-medium' : 'text-muted',
            )}
          >
            <a
              href={address.hrefOf(filePagePath(id))}
              title={path}
              aria-current={id === activeId || undefined}
              className="truncate rounded-md pr-1 pl-2.5 leading-8 -outline-offset-2"
              data-testid="tab"
            >
              {titleOf(path)}
            </a>
            <IconButton
              icon={XIcon}
              label={t('Close {{name}}', { name: titleOf(path) })}
              onClick={() => onClose(id)}
              className="size-6 md:size-6 [&>svg]:size-3.5"
              data-testid="close-tab"
            />
          </li>
        ))}
      </ul>
    </div>
  );
}
