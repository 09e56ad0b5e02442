'use client';
import { CloudOffIcon, SearchXIcon } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useConnectivity } from '@modules/sync';
import { EmptyState } from '@/components/ui/empty-state';
import { useCommand } from '@/components/ui/use-command';
import { useHydrated } from '@/components/ui/use-hydrated';
import { outranksOrEquals } from '@/lib/api/actor';
import { wordsOf } from '@/lib/models/description';
import type { PageProps } from '@/lib/pages/page-context';
import { showLocation } from '@/lib/screens';
import { useRoute } from '../controllers/route.js';
import { t, tasks, tellHomeZone, usePeople, useWorkspace } from '../controllers/store.js';
import { undoLast } from '../controllers/undo.js';
import { AppContext } from './app-context.js';
import { ListView } from './list-view.js';
import { ProjectDetails } from './project-details.js';
import { ProjectView } from './project-view.js';
import { ProjectsView } from './projects-view.js';
import { TaskDetails } from './task-details.js';

function Loading(): ReactNode {
  return (
    <div
      role="status"
      aria-label={t('Loading')}
      className="mx-auto h-40 w-full max-w-3xl animate-pulse rounded-lg bg-panel"
    />
  );
}

function App({ page }: PageProps): ReactNode {
  const [space, route, people, connectivity] = [useWorkspace(), useRoute(page), usePeople(), useConnectivity(tasks)];
  const [dialog, show] = useState<ReactNode>();
  const { view, projectId, query } = route;
  const [userId, role] = [page.actor?.userId ?? '', page.actor?.role ?? null];
  const canWrite = outranksOrEquals(role, 'member');
  const project = space?.projectById.get(projectId ?? '');
  const title = project?.name ?? t(wordsOf(view));
  const path = `/${view}${projectId ? `/${projectId}` : ''}`;
  useEffect(() => showLocation(title, page.product.name, path), [title, page.product.name, path]);
  useEffect(() => tellHomeZone(userId), [userId]);
  useCommand(canWrite && { id: 'undo', title: t('Undo'), shortcut: 'z', run: undoLast });

  if (!space && connectivity === 'online') return <Loading />;
  if (!space) {
    const text =
      connectivity === 'no-storage'
        ? t('Tasks need a browser that can store data.')
        : t('Connect once, and they will be there from then on.');
    return (
      <EmptyState icon={CloudOffIcon} heading="h1" title={t('The tasks are not on this device yet')} text={text} />
    );
  }
  const task = space.taskById.get(query.get('task') ?? '');
  return (
    <AppContext value={{ space, route, people, userId, canWrite, isAdmin: outranksOrEquals(role, 'admin'), show }}>
      {view !== 'projects' ? (
        <ListView key={view} view={view} title={title} />
      ) : project ? (
        <ProjectView key={project.id} project={project} />
      ) : projectId ? (
        <EmptyState
          icon={SearchXIcon}
          heading="h1"
          title={t('There is no such project')}
          text={t('It may have been deleted.')}
        />
      ) : (
        <ProjectsView title={title} />
      )}
      {task && <TaskDetails key={task.id} task={task} />}
      {project && canWrite && query.has('edit') && <ProjectDetails project={project} />}
      {dialog}
    </AppContext>
  );
}

/** Every view of the tasks. All that it shows is in the browser, so the server draws only its place. */
export default function TasksApp(props: PageProps): ReactNode {
  return useHydrated() ? <App {...props} /> : <Loading />;
}
