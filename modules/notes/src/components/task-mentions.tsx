import { FileTextIcon } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { useRows } from '@modules/sync';
import type { TaskPanelProps } from '@modules/tasks';
import { filePagePath, notes, t } from '../controllers/store.js';
import { titleOf } from '../domain/paths.js';

export default function TaskMentions({ taskId, team }: TaskPanelProps): ReactNode {
  const all = useRows(notes);
  const linking = useMemo(
    () => all?.filter(({ body, trashedAt }) => !trashedAt && body.includes(`](task:${taskId})`)) ?? [],
    [all, taskId],
  );
  if (linking.length === 0) return null;
  return (
    <section data-testid="task-mentions">
      <h3 className="mb-1 font-semibold">{t('Linked from')}</h3>
      {linking.map(({ id, path }) => (
        <a key={id} href={team + filePagePath(id)} className="nav-item -mx-2">
          <FileTextIcon />
          <span className="truncate">{titleOf(path)}</span>
        </a>
      ))}
    </section>
  );
}
