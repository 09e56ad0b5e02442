'use client';
import { useState, type ReactNode } from 'react';
import { useRows } from '@modules/sync';
import { Button } from '@/components/ui/button';
import { FormDialog, useDialog } from '@/components/ui/dialog';
import { FilePicker } from '@/components/ui/file-picker';
import { Field, Select } from '@/components/ui/inputs';
import { Loaded, type Act } from '@/components/ui/loaded';
import { SecretDialog } from '@/components/ui/secret';
import { Item, Setting, SettingsPage } from '@/components/ui/settings';
import { Time } from '@/components/ui/time';
import { toast } from '@/components/ui/toast';
import { api, type TasksModuleTypes } from '@/lib/api';
import { outranksOrEquals } from '@/lib/api/actor';
import type { PageProps } from '@/lib/pages/page-context';
import { projects, t } from '../controllers/store.js';
import { inOrder } from '../domain/order.js';
import type { Imported } from '../services/import-service.js';

function Feeds({ feeds, act }: { feeds: TasksModuleTypes.Feed[]; act: Act }): ReactNode {
  const { dialog, show, ask, close } = useDialog();
  async function create({ which }: Record<string, string>): Promise<void> {
    const { url } = await api.tasks.createFeed({ onlyMine: which === 'mine' });
    act();
    show(
      <SecretDialog
        title={t('Your calendar link')}
        text={t('Subscribe to it in your calendar. Anyone who has it can read these tasks, and it is not shown again.')}
        value={url}
        onClose={close}
      />,
    );
  }
  const open = (): void =>
    show(
      <FormDialog title={t('New link')} submit={t('Create')} onSubmit={create} onClose={close}>
        {() => (
          <Field label={t('It shows')} name="which">
            <Select>
              <option value="mine">{t('My tasks')}</option>
              <option value="all">{t('All tasks and projects')}</option>
            </Select>
          </Field>
        )}
      </FormDialog>,
    );
  const revoke = (id: string): void =>
    ask({
      title: t('Revoke this link?'),
      text: t('Calendars that use it stop updating.'),
      confirm: t('Revoke'),
      danger: true,
      run: () => api.tasks.feed.delete(id).then(() => act()),
    });
  return (
    <>
      <Setting
        title={t('Calendar links')}
        text={t('See due dates in your own calendar.')}
        action={
          <Button onClick={open} data-testid="new-feed">
            {t('New link')}
          </Button>
        }
      >
        {feeds.map(({ id, onlyMine, createdAt }) => (
          <Item
            key={id}
            title={onlyMine ? t('My tasks') : t('All tasks and projects')}
            detail={<Time value={createdAt} />}
            testId="feed"
          >
            <Button onClick={() => revoke(id)} data-testid="revoke">
              {t('Revoke')}
            </Button>
          </Item>
        ))}
      </Setting>
      {dialog}
    </>
  );
}

function Import(): ReactNode {
  const [file, setFile] = useState<File>();
  const open = inOrder(useRows(projects) ?? []).filter(({ completedAt }) => !completedAt);
  async function send({ projectId }: Record<string, string>): Promise<void> {
    const query = new URLSearchParams(projectId ? { projectId } : {});
    const { created, skipped } = (
      await api.connection.send<Imported>({ method: 'POST', path: '/tasks/import', query, body: file })
    ).data;
    toast.success(t('Imported {{count}} tasks', { count: created }), {
      description: skipped > 0 && t('{{count}} were here already.', { count: skipped }),
    });
    setFile(undefined);
  }
  return (
    <>
      <Setting
        title={t('Import')}
        text={t('Make tasks of the to-dos and events in an .ics file.')}
        action={
          <FilePicker accept=".ics,text/calendar" testId="ics-picker" onPick={([first]) => setFile(first)}>
            {t('Choose a file')}
          </FilePicker>
        }
      />
      {file && (
        <FormDialog
          title={t('Import {{name}}', { name: file.name })}
          text={t('Either every entry is imported, or none.')}
          submit={t('Import')}
          onSubmit={send}
          onClose={() => setFile(undefined)}
        >
          {() => (
            <Field label={t('Into')} name="projectId">
              <Select>
                <option value="">{t('Inbox')}</option>
                {open.map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name}
                  </option>
                ))}
              </Select>
            </Field>
          )}
        </FormDialog>
      )}
    </>
  );
}

export default function CalendarPage({ page }: PageProps): ReactNode {
  return (
    <SettingsPage title={page.title}>
      <Loaded load={(signal) => api.tasks.feed.list({}, { signal })}>
        {({ data }, act) => <Feeds feeds={data} act={act} />}
      </Loaded>
      {outranksOrEquals(page.actor?.role ?? null, 'member') && <Import />}
    </SettingsPage>
  );
}
