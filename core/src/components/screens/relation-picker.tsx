import { CheckIcon, ChevronsUpDownIcon } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { cn } from '@/components/ui/class-names';
import { errorText } from '@/components/ui/form';
import { CONTROL } from '@/components/ui/inputs';
import { Popover } from '@/components/ui/menu';
import { useLayers } from '@/components/ui/use-layers';
import { t } from '@/lib/i18n';
import { idsOf, type WireRow } from '@/lib/schema/values';
import { sourceFor, type SourceQuery } from '@/lib/screens/data-source';
import { titleOf, type FieldInputProps, type Subject } from '@/lib/schema/screen';
import { rememberTitles, useTitles } from './use-titles.js';

const CHOICES = 50;
const TYPING_MS = 120;

interface Found {
  search: string;
  rows: WireRow[];
  more?: boolean;
  error?: string;
}

function choicesQuery({ searchable, titleKey }: Subject, search: string): SourceQuery {
  const narrowed = searchable ? { search } : titleKey && search ? { where: { [titleKey]: { contains: search } } } : {};
  return { ...narrowed, orderBy: titleKey ?? '', take: CHOICES };
}

interface ChoicesProps {
  subject: Subject;
  chosen: string[];
  clearable: boolean;
  /** Null clears. */
  onChoose(id: string | null): void;
}

function Choices({ subject, chosen, clearable, onChoose }: ChoicesProps): ReactNode {
  const [search, setSearch] = useState('');
  const [found, setFound] = useState<Found>();
  const [active, setActive] = useState('');

  useEffect(() => {
    let wanted = true;
    const load = async (): Promise<void> => {
      const result = await (await sourceFor(subject)).list(choicesQuery(subject, search)).then(
        ({ data, meta }) => ({ rows: data, more: meta.nextCursor !== null }),
        (error: unknown) => ({ rows: [], error: errorText(error) }),
      );
      if (!wanted) return;
      rememberTitles(subject, result.rows);
      setFound({ search, ...result });
      setActive(result.rows[0]?.id ?? '');
    };
    const timer = setTimeout(() => void load(), search ? TYPING_MS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [subject, search]);

  const stale = found?.search !== search;
  const note = !found
    ? t('Loading…')
    : (found.error ?? (found.rows.length === 0 ? t('Nothing found.') : found.more && t('Type to find more.')));
  const List = useLayers(true)?.Command;
  if (!List) return null;
  return (
    // Enter must not pick from the rows of an earlier search.
    <List
      label={t('Search')}
      shouldFilter={false}
      value={active}
      onValueChange={setActive}
      onKeyDown={(event) => event.key === 'Enter' && stale && event.preventDefault()}
    >
      <List.Input
        value={search}
        onValueChange={setSearch}
        placeholder={t('Search…')}
        data-testid="picker-search"
        className="h-10 w-full border-b px-3 text-base outline-none placeholder:text-muted md:text-sm"
      />
      <List.List label={t('Choices')} className="max-h-60 overflow-y-auto p-1 empty:hidden" aria-busy={stale}>
        {clearable && !search && (
          <List.Item
            value="none"
            onSelect={() => onChoose(null)}
            className="menu-item text-muted"
            data-testid="picker-clear"
          >
            {t('None')}
          </List.Item>
        )}
        {found?.rows.map((row) => (
          <List.Item key={row.id} value={row.id} onSelect={onChoose} className="menu-item" data-testid="picker-option">
            <span className="flex-1 truncate">{titleOf(subject, row)}</span>
            {chosen.includes(row.id) && <CheckIcon aria-label={t('Chosen')} />}
          </List.Item>
        ))}
      </List.List>
      {note && (
        <p role="status" className="px-3 pb-2.5 text-xs text-muted">
          {note}
        </p>
      )}
    </List>
  );
}

/** Finds one row of the related model by name or, for a `many` relation, several. */
export function RelationPicker({ field, value, onChange, ...control }: FieldInputProps): ReactNode {
  const [open, setOpen] = useState(false);
  const { related } = field;
  const ids = idsOf(value || null);
  const titles = useTitles(related, ids).map((title) => (title === null ? t('Not visible to you') : (title ?? '…')));

  const choose = (id: string | null): void => {
    if (field.many)
      return onChange(id === null ? [] : ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
    onChange(id ?? '');
    setOpen(false);
  };
  const trigger = (
    <button
      type="button"
      disabled={!related?.path}
      className={cn(CONTROL, 'flex items-center gap-2 text-left disabled:opacity-60')}
      {...control}
    >
      <span className={cn('flex-1 truncate', ids.length === 0 && 'text-muted')}>
        {titles.join(', ') || (related?.path ? t('Choose…') : t('Not available to you'))}
      </span>
      <ChevronsUpDownIcon className="size-4 shrink-0 text-muted" />
    </button>
  );
  return (
    <Popover
      trigger={trigger}
      open={open}
      onOpenChange={setOpen}
      modal
      aria-label={field.label}
      className="w-(--radix-popover-trigger-width) min-w-56"
    >
      {related && (
        <Choices
          subject={related}
          chosen={ids}
          clearable={ids.length > 0 && Boolean(field.optional || field.many)}
          onChoose={choose}
        />
      )}
    </Popover>
  );
}
