import { EllipsisIcon, FolderKanbanIcon, PlusIcon, TagIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { Confirm } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import { Menu, MenuItem } from '@/components/ui/menu';
import { Section } from '@/components/ui/table';
import { useCommand } from '@/components/ui/use-command';
import { edit, lastIn } from '../controllers/task-commands.js';
import { labels, now, projects, t } from '../controllers/store.js';
import { positionAt } from '../domain/order.js';
import { itemOf, type Label, type Project } from '../domain/views.js';
import { useApp } from './app-context.js';
import { Dot } from './marks.js';
import { NameDialog } from './name-dialog.js';
import { COLORS } from './colors.js';
import { shortDay } from './words.js';

const ROW = 'flex h-11 items-center gap-3 pr-1.5 pl-3';

function RowMenu({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const trigger = (
    <Button variant="ghost" size="icon" aria-label={t('Actions for {{name}}', { name })}>
      <EllipsisIcon />
    </Button>
  );
  return useApp().canWrite && <Menu trigger={trigger}>{children}</Menu>;
}

function ProjectRow({ project, peers, count }: { project: Project; peers: Project[]; count: number }): ReactNode {
  const { space, route } = useApp();
  const { id, name } = project;
  const [item, at] = [itemOf(space, 'project', project), peers.indexOf(project)];
  const move = (to: number): void =>
    attempt(edit(item, { position: positionAt(peers.toSpliced(at, 1), to, id, now()) }));
  return (
    <li className={ROW} data-testid="project">
      <Dot project={project} />
      <a href={route.hrefOf(`/projects/${id}`)} className="min-w-0 flex-1 truncate leading-10 font-medium">
        {name}
      </a>
      {item.occurrence && <span className="text-xs text-muted">{shortDay(item.occurrence.date, space.today)}</span>}
      <span className="text-xs text-muted tabular-nums">{t('{{count}} open', { count })}</span>
      <RowMenu name={name}>
        <MenuItem onSelect={() => route.go(`/projects/${id}?edit=project`)}>{t('Edit')}</MenuItem>
        {at > 0 && <MenuItem onSelect={() => move(at - 1)}>{t('Move up')}</MenuItem>}
        {at < peers.length - 1 && <MenuItem onSelect={() => move(at + 1)}>{t('Move down')}</MenuItem>}
      </RowMenu>
    </li>
  );
}

function LabelRow({ label }: { label: Label }): ReactNode {
  const { route, show } = useApp();
  const { id, name } = label;
  const question = {
    title: t('Delete {{name}}?', { name }),
    text: t('It is taken off every task.'),
    confirm: t('Delete'),
    danger: true,
    run: () => labels.delete(id),
  };
  return (
    <li className={ROW}>
      <TagIcon className="size-3.5 text-muted" />
      <a href={route.hrefOf(`/anytime?label=${id}`)} className="min-w-0 flex-1 truncate leading-10">
        {name}
      </a>
      <RowMenu name={name}>
        <MenuItem
          onSelect={() =>
            show(
              <NameDialog
                title={t('Rename the label')}
                first={name}
                onSave={(next) => labels.update(id, { name: next }, label)}
              />,
            )
          }
        >
          {t('Rename')}
        </MenuItem>
        <MenuItem className="text-danger" onSelect={() => show(<Confirm question={question} onClose={() => show()} />)}>
          {t('Delete')}
        </MenuItem>
      </RowMenu>
    </li>
  );
}

export function ProjectsView({ title }: { title: string }): ReactNode {
  const { space, route, show, canWrite } = useApp();
  const open = space.projects.filter(({ completedAt }) => !completedAt);
  const tasksOf = Map.groupBy(space.subtasks.get(null) ?? [], ({ projectId, completedAt }) =>
    completedAt ? null : projectId,
  );
  const colors = Object.keys(COLORS).slice(1) as Project['color'][];
  const create = async (name: string): Promise<void> =>
    route.go(
      `/projects/${await projects.create({ name, color: colors[(space.projects.length * 3 + 3) % colors.length], ...lastIn(space.projects) })}`,
    );
  const ask = (): void => show(<NameDialog title={t('New project')} onSave={create} />);
  useCommand(canWrite && { id: 'create', title: t('New project'), shortcut: 'c', run: ask });
  return (
    <div className="mx-auto flex w-full max-w-3xl flex-col gap-6">
      <div>
        <Heading title={title}>
          {canWrite && (
            <Button variant="primary" onClick={ask} data-testid="create">
              <PlusIcon />
              {t('New project')}
            </Button>
          )}
        </Heading>
        {open.length === 0 ? (
          <EmptyState
            icon={FolderKanbanIcon}
            title={t('No projects yet')}
            text={t('A project gathers tasks, as a list or a board.')}
          />
        ) : (
          <ul className="divide-y rounded-lg border">
            {open.map((project) => (
              <ProjectRow
                key={project.id}
                project={project}
                peers={open}
                count={tasksOf.get(project.id)?.length ?? 0}
              />
            ))}
          </ul>
        )}
      </div>
      {space.labels.length > 0 && (
        <Section title={t('Labels')}>
          <ul className="divide-y rounded-lg border">
            {space.labels.map((label) => (
              <LabelRow key={label.id} label={label} />
            ))}
          </ul>
        </Section>
      )}
    </div>
  );
}
