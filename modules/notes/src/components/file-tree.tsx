import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDownIcon, ChevronRightIcon, FileTextIcon, ImageIcon, PaperclipIcon } from 'lucide-react';
import {
  useEffect,
  useMemo,
  useRef,
  type DragEvent,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { useRows } from '@modules/sync';
import { attempt } from '@/components/ui/attempt';
import { cn } from '@/components/ui/class-names';
import { move } from '../controllers/file-operations.js';
import { useRemembered } from '../controllers/remembered.js';
import { filePagePath, folders, t } from '../controllers/store.js';
import { folderOf, foldersOf, imageType, join, keyOf, nameOf } from '../domain/paths.js';
import { linesIn, treeOf, type TreeLine } from '../domain/tree.js';
import { useApp } from './app-context.js';
import { EntryMenu } from './entry-menu.js';

const LINE = 32;
let dragged: TreeLine | undefined;

/** Makes an element take what is dragged into a folder. */
function dropProps(vaultId: string, folder: string): HTMLAttributes<HTMLElement> {
  const clear = ({ currentTarget }: DragEvent<HTMLElement>): void => currentTarget.removeAttribute('data-drop');
  return {
    onDragOver(event) {
      event.stopPropagation();
      if (!dragged || folder === folderOf(dragged.path) || folder === dragged.path) return;
      event.preventDefault();
      event.currentTarget.dataset['drop'] = '';
    },
    onDragLeave: clear,
    onDrop(event) {
      event.stopPropagation();
      event.preventDefault();
      clear(event);
      if (dragged) attempt(move(vaultId, dragged, join(folder, nameOf(dragged.path))));
    },
  };
}

function onArrow(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const all = [...event.currentTarget.querySelectorAll<HTMLElement>('[data-entry]')];
  const at = all.indexOf(event.target as HTMLElement);
  if (!step || at < 0) return;
  event.preventDefault();
  all[at + step]?.focus();
}

function Line({
  line,
  isOpen,
  isActive,
  onToggle,
}: {
  line: TreeLine;
  isOpen: boolean;
  isActive: boolean;
  onToggle(): void;
}): ReactNode {
  const { vault, address, canWrite } = useApp();
  const { kind, id, path, name, depth } = line;
  const Icon = {
    folder: isOpen ? ChevronDownIcon : ChevronRightIcon,
    note: FileTextIcon,
    attachment: imageType(path) ? ImageIcon : PaperclipIcon,
  }[kind];
  const shared = {
    className: 'flex h-full min-w-0 flex-1 cursor-pointer items-center gap-1.5 rounded-md -outline-offset-2',
    style: { paddingLeft: 8 + Math.min(depth, 8) * 14 },
    title: name,
    'data-entry': true,
    'data-testid': 'entry',
    children: (
      <>
        <Icon className="size-4 shrink-0 text-muted" />
        <span className="truncate">{name}</span>
      </>
    ),
  };
  return (
    <div
      className={cn(
        'group flex h-full items-center rounded-md hover:bg-hover data-drop:bg-brand/15',
        isActive && 'bg-hover font-medium',
      )}
      draggable={canWrite}
      onDragStart={({ dataTransfer }) => {
        dragged = line;
        dataTransfer.setData('text/plain', kind === 'folder' ? path : `[[${name}]]`);
      }}
      onDragEnd={() => (dragged = undefined)}
      {...dropProps(vault.id, kind === 'folder' ? path : folderOf(path))}
      data-testid="line"
    >
      {kind === 'folder' ? (
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={onToggle}
          onKeyDown={({ key }) => key === (isOpen ? 'ArrowLeft' : 'ArrowRight') && onToggle()}
          {...shared}
        />
      ) : (
        <a href={address.hrefOf(filePagePath(id))} aria-current={isActive || undefined} draggable={false} {...shared} />
      )}
      <EntryMenu
        entry={line}
        className="size-7 group-focus-within:opacity-100 group-hover:opacity-100 aria-expanded:opacity-100 md:size-7 pointer-fine:opacity-0"
      />
    </div>
  );
}

/** Only the lines in view are drawn. */
export function FileTree({ activeId }: { activeId: string | undefined }): ReactNode {
  const { vault, listing } = useApp();
  const folderRows = useRows(folders);
  const [opened, setOpened] = useRemembered<string[]>(`folders ${vault.id}`, []);
  const tree = useMemo(
    () => treeOf(listing.files, folderRows?.filter(({ vaultId }) => vaultId === vault.id) ?? []),
    [listing, folderRows, vault.id],
  );
  const lines = useMemo(() => linesIn(tree, new Set(opened)), [tree, opened]);
  const activePath = useMemo(() => listing.files.find(({ id }) => id === activeId)?.path ?? '', [listing, activeId]);
  const scroller = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- nothing that it returns is memoised
  const virtualizer = useVirtualizer({
    count: lines.length,
    estimateSize: () => LINE,
    getScrollElement: () => scroller.current,
    overscan: 8,
    useFlushSync: false,
  });

  const revealed = useRef('');
  useEffect(
    () => setOpened((keys) => [...new Set([...keys, ...foldersOf(keyOf(activePath))])]),
    [activePath, setOpened],
  );
  useEffect(() => {
    const at = revealed.current === activePath ? -1 : lines.findIndex(({ path }) => path === activePath);
    if (at < 0) return;
    revealed.current = activePath;
    virtualizer.scrollToIndex(at);
  }, [activePath, lines, virtualizer]);

  const toggle = (id: string): void =>
    setOpened((keys) => (keys.includes(id) ? keys.filter((key) => key !== id) : [...keys, id]));
  return (
    <div
      ref={scroller}
      className="min-h-0 flex-1 overflow-y-auto p-1.5 data-drop:bg-brand/5"
      onKeyDown={onArrow}
      {...dropProps(vault.id, '')}
      data-testid="tree"
    >
      {lines.length === 0 && <p className="p-6 text-center text-muted">{t('No notes yet')}</p>}
      <ul className="relative" style={{ height: lines.length * LINE }}>
        {virtualizer.getVirtualItems().map(({ index }) => {
          const line = lines[index] as TreeLine;
          return (
            <li
              key={line.id}
              aria-level={line.depth + 1}
              className="absolute inset-x-0"
              style={{ top: index * LINE, height: LINE }}
            >
              <Line
                line={line}
                isOpen={opened.includes(line.id)}
                isActive={line.id === activeId}
                onToggle={() => toggle(line.id)}
              />
            </li>
          );
        })}
      </ul>
    </div>
  );
}
