import { EllipsisIcon, KanbanIcon, ListIcon, ListPlusIcon, ListTodoIcon, PencilIcon, PlusIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { Confirm, Dialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Menu, MenuItem } from '@/components/ui/menu';
import { lastIn } from '../controllers/task-commands.js';
import { now, sections, t } from '../controllers/store.js';
import { positionAt } from '../domain/order.js';
import { itemOf, projectGroups, type Group, type Project, type Section } from '../domain/views.js';
import { useApp } from './app-context.js';
import { Board } from './board.js';
import { Filters, useWanted } from './filters.js';
import { ItemList } from './item-list.js';
import { ItemMenu } from './item-menu.js';
import { Check } from './marks.js';
import { NameDialog } from './name-dialog.js';
import { QuickAdd } from './quick-add.js';
import { ruleInWords, shortDay } from './words.js';

function SectionMenu({ section }: { section: Section }): ReactNode {
  const { space, show } = useApp();
  const { id, name, projectId } = section;
  const peers = space.sections.filter((other) => other.projectId === projectId);
  const at = peers.indexOf(section);
  const move = (to: number): void =>
    attempt(sections.update(id, { position: positionAt(peers.toSpliced(at, 1), to, id, now()) }));
  const question = {
    title: t('Delete {{name}}?', { name }),
    text: t('Its tasks stay in the project.'),
    confirm: t('Delete'),
    danger: true,
    run: () => sections.delete(id),
  };
  return (
    <Menu
      trigger={
        <Button variant="ghost" size="icon" aria-label={t('Actions for {{name}}', { name })} data-testid="section-menu">
          <EllipsisIcon />
        </Button>
      }
    >
      <MenuItem
        onSelect={() =>
          show(
            <NameDialog
              title={t('Rename the section')}
              first={name}
              onSave={(next) => sections.update(id, { name: next }, section)}
            />,
          )
        }
      >
        {t('Rename')}
      </MenuItem>
      {at > 0 && <MenuItem onSelect={() => move(at - 1)}>{t('Move earlier')}</MenuItem>}
      {at < peers.length - 1 && <MenuItem onSelect={() => move(at + 1)}>{t('Move later')}</MenuItem>}
      <MenuItem className="text-danger" onSelect={() => show(<Confirm question={question} onClose={() => show()} />)}>
        {t('Delete')}
      </MenuItem>
    </Menu>
  );
}

function GroupActions({ group: { key, name, home } }: { group: Group }): ReactNode {
  const { space, show, canWrite } = useApp();
  const section = space.sections.find(({ id }) => id === key);
  if (!canWrite || !section) return null;
  const label = t('Add a task to {{name}}', { name: name ?? '' });
  const add = (): void =>
    show(
      <Dialog title={label} onClose={() => show()}>
        <QuickAdd defaults={{ ...home }} label={t('Add a task')} />
      </Dialog>,
    );
  return (
    <span className="flex">
      <Button variant="ghost" size="icon" aria-label={label} onClick={add} data-testid="add-to-section">
        <PlusIcon />
      </Button>
      <SectionMenu section={section} />
    </span>
  );
}

const actionsFor = (group: Group): ReactNode => <GroupActions group={group} />;

export function ProjectView({ project }: { project: Project }): ReactNode {
  const { space, route, show, canWrite } = useApp();
  const { id, name, notes, rrule, dueDate, repeatsFromCompletion } = project;
  const remembered = `nexus.tasks.layout ${id}`;
  const board = (route.query.get('layout') ?? localStorage.getItem(remembered)) === 'board';
  const groups = projectGroups(space, useWanted(), id, !board);
  const item = itemOf(space, 'project', project);
  const facts = [
    item.occurrence && t('Due {{day}}', { day: shortDay(item.occurrence.date, space.today) }),
    rrule && dueDate && ruleInWords(rrule, dueDate, repeatsFromCompletion),
  ].filter(Boolean);
  function switchLayout(): void {
    localStorage.setItem(remembered, board ? 'list' : 'board');
    route.set({ layout: board ? 'list' : 'board' });
  }
  const addSection = (): void =>
    show(
      <NameDialog
        title={t('New section')}
        onSave={(given) => sections.create({ name: given, projectId: id, ...lastIn(space.sections) })}
      />,
    );
  const Groups = board ? Board : ItemList;
  return (
    <div className={board ? 'w-full' : 'mx-auto w-full max-w-3xl'}>
      <div className="mb-5 flex flex-wrap items-start justify-between gap-3">
        <div className="-ml-2 flex min-w-0 items-start gap-1">
          <Check item={item} />
          <div className="min-w-0">
            <h1 className="text-xl leading-8 font-semibold tracking-tight wrap-anywhere" data-testid="heading">
              {name}
            </h1>
            {facts.length > 0 && (
              <p className="text-muted" data-testid="project-due">
                {facts.join(' · ')}
              </p>
            )}
            {notes && <p className="mt-1 line-clamp-4 max-w-prose whitespace-pre-wrap wrap-anywhere">{notes}</p>}
          </div>
        </div>
        <div className="flex flex-wrap items-center gap-2">
          <Filters />
          <Button onClick={switchLayout} data-testid="switch-layout">
            {board ? <ListIcon /> : <KanbanIcon />}
            {board ? t('List') : t('Board')}
          </Button>
          {canWrite && (
            <>
              <Button
                size="icon"
                aria-label={t('New section')}
                title={t('New section')}
                onClick={addSection}
                data-testid="new-section"
              >
                <ListPlusIcon />
              </Button>
              <Button
                size="icon"
                aria-label={t('Edit the project')}
                title={t('Edit the project')}
                onClick={() => route.set({ edit: 'project' })}
                data-testid="edit-project"
              >
                <PencilIcon />
              </Button>
            </>
          )}
          {rrule && <ItemMenu item={item} />}
        </div>
      </div>
      <div className="max-w-3xl">
        <QuickAdd defaults={{ projectId: id }} label={t('Add a task')} main />
      </div>
      {groups.length > 1 || groups[0]?.items.length ? (
        <Groups groups={groups} actionsFor={actionsFor} />
      ) : (
        <EmptyState
          icon={ListTodoIcon}
          title={t('No open tasks')}
          text={t('Add the first, or divide the project into sections.')}
        />
      )}
    </div>
  );
}
