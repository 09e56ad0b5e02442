import { useState, type ReactNode } from 'react';
import { JobProgress, useJob } from '@modules/orchestrator';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Form } from '@/components/ui/form';
import { Loaded } from '@/components/ui/loaded';
import { Alert } from '@/components/ui/surfaces';
import { toast } from '@/components/ui/toast';
import { api, type ModelKey } from '@/lib/api';
import { formatNumber, viewerZone } from '@/lib/i18n/format';
import { rowsChanged } from '@/lib/screens';
import type { Screen } from '@/lib/screens/screen';
import type { Mapping } from '../domain/columns.js';
import type { Imported, Preview } from '../services/import-service.js';
import { Columns, Problems, QuestionField, t } from './import-parts.js';

const countsOf = ({ created, updated }: Imported): string =>
  t('{{created}} new, {{updated}} already here', { created: formatNumber(created), updated: formatNumber(updated) });

function Running({ id, onDone }: { id: string; onDone(result: Imported): void }): ReactNode {
  const { job, error } = useJob(
    id,
    ({ status, result }) => status === 'completed' && onDone(result as unknown as Imported),
  );
  const failure =
    error ??
    (job?.status === 'failed' || job?.status === 'cancelled' ? (job.error ?? t('The import was stopped.')) : undefined);
  if (failure) return <Alert data-testid="problems">{failure}</Alert>;
  return (
    <>
      <JobProgress job={job} label={t('Importing')} />
      <p className="text-muted">{t('You can close this. The rows appear all at once, when it is done.')}</p>
    </>
  );
}

export default function ImportDialog({
  screen,
  file,
  onClose,
}: {
  screen: Screen;
  file: File;
  onClose(): void;
}): ReactNode {
  const [mapping, setMapping] = useState<Mapping>({});
  const [asked, setAsked] = useState<Record<string, { text: string; answer?: string }>>({});
  const [jobId, setJobId] = useState<string>();
  const answers = Object.fromEntries(
    Object.entries(asked).flatMap(([about, { answer }]) => (answer ? [[about, answer]] : [])),
  );
  const options = { ...answers, timeZone: viewerZone(), mapping: JSON.stringify(mapping) };

  async function send<Answer>(more: Record<string, string>, signal?: AbortSignal): Promise<Answer> {
    const call = {
      path: `${screen.path}/import`,
      query: new URLSearchParams({ ...options, ...more }),
      body: file.slice(0, file.size, 'text/csv'),
    };
    return (await api.connection.send<Answer>({ ...call, method: 'POST', signal })).data;
  }
  function done(result: Imported): void {
    toast.success(t('Imported {{name}}', { name: file.name }), { description: countsOf(result) });
    rowsChanged(screen.key as ModelKey);
    onClose();
  }
  const start = (): Promise<void> =>
    send<Imported | { jobId: string }>({}).then((answer) =>
      'jobId' in answer ? setJobId(answer.jobId) : done(answer),
    );

  function review(preview: Preview): ReactNode {
    const { columns, question, problems, created, updated, whole, guessedEncoding } = preview;
    const guess = { encoding: { text: t('If accents look wrong, choose the encoding'), answer: 'windows-1252' } };
    const questions: typeof asked = {
      ...(guessedEncoding && guess),
      ...asked,
      ...(question && { [question.about]: { text: question.text } }),
    };
    const mapped = columns.every(({ known }) => known);
    const ready = !question && problems.length === 0;
    return (
      <Form onSubmit={start}>
        {({ busy }) => (
          <>
            {columns.length > 0 && (
              <Columns
                screen={screen}
                columns={columns}
                onMap={(header, key) => setMapping({ ...mapping, [header]: key })}
              />
            )}
            {Object.entries(questions).map(([about, { text, answer: chosen }]) => (
              <QuestionField
                key={about}
                about={about}
                text={text}
                value={asked[about]?.answer ?? chosen}
                onAnswer={(answer) => setAsked({ ...asked, [about]: { text, answer } })}
              />
            ))}
            {mapped && problems.length > 0 && <Problems problems={problems} />}
            <div className="flex flex-wrap items-center justify-end gap-2">
              <p className="mr-auto text-muted" data-testid="import-summary">
                {!mapped
                  ? t('Choose a field for each column.')
                  : ready && (whole ? countsOf(preview) : t('The first rows are fine.'))}
              </p>
              <Button onClick={onClose}>{t('Cancel')}</Button>
              <Button
                type="submit"
                variant="primary"
                disabled={busy || !ready || created + updated === 0}
                data-testid="submit"
              >
                {ready && whole ? t('Import {{count}} rows', { count: created + updated }) : t('Import')}
              </Button>
            </div>
          </>
        )}
      </Form>
    );
  }

  return (
    <Dialog
      title={t('Import {{name}}', { name: file.name })}
      text={t('Either every row is imported, or none.')}
      onClose={onClose}
      onInteractOutside={(event) => event.preventDefault()}
      className="max-w-2xl"
      data-testid="import-dialog"
    >
      {jobId ? (
        <Running id={jobId} onDone={done} />
      ) : (
        <Loaded load={(signal) => send<Preview>({ preview: 'true' }, signal)} of={JSON.stringify(options)}>
          {review}
        </Loaded>
      )}
    </Dialog>
  );
}
