import { useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { browserContext, initClientModules } from '@/lib/screens';
import { Registry, type Entry, type RegistryContext } from '@/lib/registries/registry';

export interface TaskPanelProps {
  taskId: string;
  /** The team's address. */
  team: string;
}

interface TaskPanel extends Entry<RegistryContext> {
  load(): Promise<{ default: ComponentType<TaskPanelProps> }>;
}

/** What other modules show in a task's details. Those are drawn in the browser alone, so a zone cannot serve. */
export const TaskPanelRegistry = new Registry<TaskPanel>();

export function TaskPanels(props: TaskPanelProps): ReactNode {
  const [panels, setPanels] = useState<[string, ComponentType<TaskPanelProps>][]>([]);
  useEffect(() => {
    const loadAll = (): Promise<typeof panels> =>
      Promise.all(TaskPanelRegistry.all(browserContext()).map(async ({ id, load }) => [id, (await load()).default]));
    initClientModules().then(loadAll).then(setPanels, console.error);
  }, []);
  return panels.map(([id, Panel]) => <Panel key={id} {...props} />);
}
