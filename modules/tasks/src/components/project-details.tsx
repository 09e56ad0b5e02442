import type { ReactNode } from 'react';
import { attempt } from '@/components/ui/attempt';
import { Button } from '@/components/ui/button';
import { Confirm, Dialog } from '@/components/ui/dialog';
import { Field, Select } from '@/components/ui/inputs';
import { wordsOf } from '@/lib/models/description';
import { edit } from '../controllers/task-commands.js';
import { projects, t } from '../controllers/store.js';
import { itemOf, type Project } from '../domain/views.js';
import { useApp } from './app-context.js';
import { DraftField } from './draft-field.js';
import { ScheduleFields } from './repeat-picker.js';
import { COLORS } from './colors.js';

export function ProjectDetails({ project }: { project: Project }): ReactNode {
  const { space, route, show, isAdmin } = useApp();
  const item = itemOf(space, 'project', project);
  const close = (): void => route.set({ edit: '' });
  const question = {
    title: t('Delete {{name}}?', { name: project.name }),
    text: t('Its tasks are deleted too. This cannot be undone.'),
    confirm: t('Delete'),
    danger: true,
    run: () => projects.delete(project.id).then(() => route.go('/projects')),
  };
  return (
    <Dialog title={t('Edit the project')} onClose={close} className="max-w-md" data-testid="project-details">
      <Field label={t('Name')} name="name">
        <DraftField
          kind="line"
          value={project.name}
          onSave={(name) => edit(item, { name: name.trim() })}
          maxLength={200}
          className="min-h-9 resize-none"
        />
      </Field>
      <Field label={t('Notes')} name="notes">
        <DraftField kind="text" value={project.notes ?? ''} onSave={(notes) => edit(item, { notes: notes || null })} />
      </Field>
      <Field label={t('Colour')} name="color">
        <Select
          value={project.color}
          onChange={({ target }) => attempt(edit(item, { color: target.value as Project['color'] }))}
        >
          {Object.keys(COLORS).map((color) => (
            <option key={color} value={color}>
              {t(wordsOf(color))}
            </option>
          ))}
        </Select>
      </Field>
      <ScheduleFields item={item} />
      <div className="flex justify-end gap-2 pt-1">
        {isAdmin && (
          <Button
            className="mr-auto text-danger"
            onClick={() => show(<Confirm question={question} onClose={() => show()} />)}
            data-testid="delete-project"
          >
            {t('Delete')}
          </Button>
        )}
        <Button variant="primary" onClick={close} data-testid="done">
          {t('Done')}
        </Button>
      </div>
    </Dialog>
  );
}
