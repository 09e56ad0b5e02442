import { ChevronLeftIcon, XIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { v7 as uuidv7 } from 'uuid';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Field, Input, Select } from '@/components/ui/inputs';
import { Badge } from '@/components/ui/surfaces';
import { edit, type TaskValues } from '../controllers/task-commands.js';
import { labels, t } from '../controllers/store.js';
import { itemOf, type Group, type Item, type Task } from '../domain/views.js';
import { useApp } from './app-context.js';
import { Comments } from './comments.js';
import { DraftField } from './draft-field.js';
import { ItemMenu } from './item-menu.js';
import { ItemRow } from './item-row.js';
import { Check } from './marks.js';
import { QuickAdd } from './quick-add.js';
import { ScheduleFields } from './repeat-picker.js';
import { priorityName } from './words.js';
import { TaskPanels } from './task-panels.js';

interface Props {
  item: Item;
  task: Task;
}

function Labels({ item, task: { labelIds } }: Props): ReactNode {
  const all = useApp().space.labels;
  function add(input: HTMLInputElement): void {
    const name = input.value.trim();
    if (!name) return;
    const { id = uuidv7(), createdAt } = all.find((label) => label.name.toLowerCase() === name.toLowerCase()) ?? {};
    if (!createdAt) attempt(labels.create({ id, name }));
    attempt(edit(item, { labelIds: [...new Set([...labelIds, id])] }));
    input.value = '';
  }
  return (
    <div className="flex flex-col gap-1.5">
      <Field label={t('Labels')} name="label">
        <Input
          list="task-labels"
          placeholder={t('Add a label')}
          maxLength={60}
          autoComplete="off"
          onBlur={({ target }) => add(target)}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && add(currentTarget)}
        />
      </Field>
      <datalist id="task-labels">
        {all.map(({ id, name }) => !labelIds.includes(id) && <option key={id} value={name} />)}
      </datalist>
      <div className="flex flex-wrap gap-1 empty:hidden">
        {all
          .filter(({ id }) => labelIds.includes(id))
          .map(({ id, name }) => (
            <Badge key={id} asChild className="cursor-pointer hover:bg-hover">
              <button
                type="button"
                aria-label={t('Remove {{name}}', { name })}
                onClick={() => attempt(edit(item, { labelIds: labelIds.filter((other) => other !== id) }))}
                data-testid="label"
              >
                <span className="truncate">{name}</span>
                <XIcon className="size-3 shrink-0 text-muted" />
              </button>
            </Badge>
          ))}
      </div>
    </div>
  );
}

function Properties({ item, task }: Props): ReactNode {
  const { space, people, canWrite } = useApp();
  const choice = (
    label: string,
    key: 'projectId' | 'sectionId' | 'assigneeId',
    none: string,
    options: { id: string; name: string }[],
    also: TaskValues = {},
  ): ReactNode => (
    <Field label={label} name={key}>
      <Select
        value={task[key] ?? ''}
        onChange={({ target }) => attempt(edit(item, { ...also, [key]: target.value || null }))}
      >
        <option value="">{none}</option>
        {options.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  );
  const sections = space.sections.filter(({ projectId }) => projectId === task.projectId);
  return (
    <fieldset
      disabled={!canWrite}
      className="flex min-w-0 flex-col gap-3 bg-panel p-5 max-sm:rounded-b-lg max-sm:border-t sm:rounded-r-lg sm:border-l"
    >
      {!task.parentId &&
        choice(
          t('Project'),
          'projectId',
          t('Inbox'),
          space.projects.filter(({ id, completedAt }) => !completedAt || id === task.projectId),
          { sectionId: null },
        )}
      {!task.parentId && sections.length > 0 && choice(t('Section'), 'sectionId', t('No section'), sections)}
      {choice(t('Assignee'), 'assigneeId', t('Nobody'), people)}
      <Field label={t('Priority')} name="priority">
        <Select
          value={task.priority}
          onChange={({ target }) => attempt(edit(item, { priority: Number(target.value) }))}
        >
          {[1, 2, 3, 4].map((priority) => (
            <option key={priority} value={priority}>
              {priorityName(priority)}
            </option>
          ))}
        </Select>
      </Field>
      <ScheduleFields item={item} />
      <Labels item={item} task={task} />
    </fieldset>
  );
}

function Subtasks({ task }: { task: Task }): ReactNode {
  const { space, canWrite } = useApp();
  const items = (space.subtasks.get(task.id) ?? []).map((row) => itemOf(space, 'task', row));
  const group: Group = { key: 'subtasks', items, home: { projectId: task.projectId } };
  if (items.length === 0 && !canWrite) return null;
  return (
    <section className="flex flex-col gap-2">
      <h3 className="font-semibold">{t('Subtasks')}</h3>
      <div className="-mx-2 empty:hidden">
        {items.map((item) => (
          <ItemRow key={item.row.id} item={item} group={group} groups={[group]} />
        ))}
      </div>
      <QuickAdd defaults={{ parentId: task.id }} label={t('Add a subtask')} />
    </section>
  );
}

const QUIET = 'resize-none border-transparent bg-transparent px-2 hover:not-read-only:bg-hover focus:bg-transparent';

export function TaskDetails({ task }: { task: Task }): ReactNode {
  const { space, route, canWrite } = useApp();
  const item = itemOf(space, 'task', task);
  const parent = space.taskById.get(task.parentId ?? '');
  const close = (): void => route.set({ task: '' });
  return (
    <Dialog
      title={task.title}
      onClose={close}
      // On the dialog itself: its first control would complete the task, or open a phone's keyboard.
      onOpenAutoFocus={(event) => {
        event.preventDefault();
        (event.currentTarget as HTMLElement).focus();
      }}
      onInteractOutside={(event) =>
        (event.target as Element).closest('[data-sonner-toaster]') && event.preventDefault()
      }
      plain
      className="max-w-3xl"
      data-testid="task-details"
    >
      <div className="grid grid-cols-1 sm:grid-cols-[minmax(0,1fr)_16rem]">
        <div className="flex flex-col gap-5 p-5">
          <div className="-mx-2 -mt-1 flex flex-col">
            {parent && (
              <Button
                variant="ghost"
                onClick={() => route.set({ task: parent.id })}
                className="max-w-full self-start px-2"
              >
                <ChevronLeftIcon />
                <span className="truncate">{parent.title}</span>
              </Button>
            )}
            <div className="flex items-start">
              <span className="mt-0.5">
                <Check item={item} />
              </span>
              <DraftField
                kind="line"
                value={task.title}
                onSave={(title) => edit(item, { title: title.trim() })}
                aria-label={t('Title')}
                maxLength={500}
                readOnly={!canWrite}
                className={`${QUIET} min-h-9 font-semibold md:text-base`}
                data-testid="field-title"
              />
              <ItemMenu item={item} />
              <Button variant="ghost" size="icon" aria-label={t('Close')} onClick={close} data-testid="close">
                <XIcon />
              </Button>
            </div>
            <DraftField
              kind="text"
              value={task.notes ?? ''}
              onSave={(notes) => edit(item, { notes: notes || null })}
              aria-label={t('Notes')}
              placeholder={t('Notes')}
              readOnly={!canWrite}
              className={QUIET}
              data-testid="field-notes"
            />
          </div>
          {!task.parentId && <Subtasks task={task} />}
          <TaskPanels taskId={task.id} team={route.hrefOf('')} />
          <Comments taskId={task.id} />
        </div>
        <Properties item={item} task={task} />
      </div>
    </Dialog>
  );
}
