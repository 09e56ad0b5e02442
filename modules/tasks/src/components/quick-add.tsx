import { PlusIcon } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { errorText } from '@/components/ui/form';
import { Input } from '@/components/ui/inputs';
import { Badge } from '@/components/ui/surfaces';
import { useCommand } from '@/components/ui/use-command';
import { viewer } from '@/lib/i18n';
import { addTask, type TaskValues } from '../controllers/task-commands.js';
import { t } from '../controllers/store.js';
import type { Known, understand, Understood } from '../domain/quick-add.js';
import { useApp } from './app-context.js';
import { priorityName, ruleInWords, shortDay } from './words.js';

let read: typeof understand | undefined;
/** The reader of dates is large, so the list does not wait for it. */
const loadReader = async (): Promise<typeof understand> =>
  (read ??= (await import('../domain/quick-add.js')).understand);

const isDayFirst = (): boolean =>
  new Intl.DateTimeFormat(viewer().locale).formatToParts().find(({ type }) => type === 'day' || type === 'month')
    ?.type === 'day';

function chipsOf(
  { dueDate, rrule, repeatsFromCompletion, priority, project, assignee, labels }: Understood,
  today: string,
): string[] {
  return [
    dueDate && shortDay(dueDate, today),
    rrule && dueDate && ruleInWords(rrule, dueDate, repeatsFromCompletion),
    project && (project.id ? `#${project.name}` : t('New project: {{name}}', { name: project.name })),
    ...labels.map(({ name }) => `@${name}`),
    assignee?.name,
    priority && priorityName(priority),
  ].filter((chip) => typeof chip === 'string');
}

export interface QuickAddProps {
  /** What a task gets here, unless its words say otherwise. */
  defaults: TaskValues;
  label: string;
  /** The page's own, which `q` leads to. */
  main?: boolean;
}

export function QuickAdd({ defaults, label, main }: QuickAddProps): ReactNode {
  const { space, people, canWrite } = useApp();
  const input = useRef<HTMLInputElement>(null);
  const waiting = useRef('');
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  const [reader, setReader] = useState(() => read);
  const [dayFirst] = useState(isDayFirst);
  useCommand(
    main === true && canWrite && { id: 'add-task', title: label, shortcut: 'q', run: () => input.current?.focus() },
  );
  const known: Known = {
    today: space.today,
    dayFirst,
    people,
    labels: space.labels,
    // A subtask is in its parent's project.
    projects: defaults.parentId ? undefined : space.projects.filter(({ completedAt }) => !completedAt),
  };
  useEffect(() => {
    async function warmUp(): Promise<void> {
      const loaded = await loadReader();
      // The first reading is the slow one, so it is not left to a keystroke.
      loaded('a tomorrow', { today: '2001-01-01', dayFirst, people: [], labels: [], projects: [] });
      setReader(() => loaded);
    }
    const timer = reader ? undefined : setTimeout(() => void warmUp().catch(() => undefined), 300);
    return () => clearTimeout(timer);
  }, [dayFirst, reader]);
  if (!canWrite) return null;

  async function submit(): Promise<void> {
    // While the reader is still loading, a second Enter would add it twice.
    if (!text.trim() || (!read && waiting.current === text)) return;
    waiting.current = text;
    setError(undefined);
    try {
      const understood = (read ?? (await loadReader()))(text, known);
      setText((typed) => (typed.startsWith(text) ? typed.slice(text.length) : typed));
      await addTask(space, understood, defaults);
    } catch (cause) {
      setText((typed) => typed || text);
      setError(errorText(cause));
    }
  }

  const chips = reader && text.trim() ? chipsOf(reader(text, known), space.today) : [];
  return (
    <form
      className="relative"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      <PlusIcon className="pointer-events-none absolute top-3 left-2 size-4 text-brand" />
      <Input
        ref={input}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={({ key, currentTarget }) => key === 'Escape' && currentTarget.blur()}
        aria-label={label}
        placeholder={main ? t('Add a task, such as “Pay rent every month on the 1st #home !1”') : label}
        autoComplete="off"
        enterKeyHint="done"
        maxLength={1000}
        className="h-10 pl-8"
        data-testid={main ? 'quick-add' : 'add-here'}
      />
      <div
        role="status"
        className={`flex items-center gap-1.5 overflow-hidden ${main ? 'h-8' : 'py-1 empty:hidden'}`}
        data-testid="understood"
      >
        {error && <span className="text-xs text-danger">{error}</span>}
        {chips.map((chip) => (
          <Badge key={chip} className="border-brand/40 text-brand">
            {chip}
          </Badge>
        ))}
      </div>
    </form>
  );
}
