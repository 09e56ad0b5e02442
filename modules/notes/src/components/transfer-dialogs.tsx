import { DownloadIcon, FileArchiveIcon, FolderIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { JobProgress, useJob } from '@modules/orchestrator';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { FilePicker } from '@/components/ui/file-picker';
import { errorText } from '@/components/ui/form';
import { Alert } from '@/components/ui/surfaces';
import { api, filePath, type StoredFile } from '@/lib/api';
import { startImport } from '../controllers/start-import.js';
import { t } from '../controllers/store.js';
import type { ImportReport } from '../domain/import-report.js';
import { useApp } from './app-context.js';

interface Props<Result> {
  title: string;
  text: string;
  /** The controls. `start` is given the job's id, to come. */
  before(start: (job: Promise<string>) => void): ReactNode;
  after(result: Result): ReactNode;
}

function JobDialog<Result>({ title, text, before, after }: Props<Result>): ReactNode {
  const { show } = useApp();
  const [{ busy, id, refusal }, setState] = useState<{ busy?: boolean; id?: string; refusal?: string }>({});
  const { job, error: lost } = useJob(id);
  const error =
    refusal ??
    lost ??
    (job?.status === 'failed' || job?.status === 'cancelled' ? (job.error ?? t('It was cancelled.')) : undefined);
  const start = (starting: Promise<string>): void => {
    setState({ busy: true });
    starting.then(
      (jobId) => setState({ busy: true, id: jobId }),
      (cause: unknown) => setState({ refusal: errorText(cause) }),
    );
  };
  return (
    <Dialog
      title={title}
      text={text}
      onClose={() => show()}
      onInteractOutside={(event) => busy && event.preventDefault()}
    >
      {error && <Alert data-testid="job-error">{error}</Alert>}
      {job?.status === 'completed' ? (
        after(job.result as Result)
      ) : busy && !error ? (
        <JobProgress job={job} label={title} />
      ) : (
        before(start)
      )}
    </Dialog>
  );
}

function Report({ report: { notes, attachments, unchanged, skipped, remarks } }: { report: ImportReport }): ReactNode {
  const { show } = useApp();
  const lines = [
    t('{{count}} notes added', { count: notes }),
    attachments > 0 && t('{{count}} other files added', { count: attachments }),
    unchanged > 0 && t('{{count}} already there', { count: unchanged }),
    skipped > 0 && t('{{count}} left out', { count: skipped }),
  ];
  return (
    <>
      <p role="status" className="font-medium" data-testid="import-report">
        {lines.filter(Boolean).join(' · ')}
      </p>
      {remarks.length > 0 && (
        <ul tabIndex={0} className="max-h-64 divide-y overflow-y-auto rounded-lg border">
          {remarks
            .toSorted((a, b) => Number(b.skipped) - Number(a.skipped))
            .map((remark, at) => (
              <li key={at} className="px-3 py-2 wrap-anywhere" data-testid="remark">
                {remark.path}
                <span className={`block text-xs ${remark.skipped ? 'text-danger' : 'text-muted'}`}>
                  {t(remark.text)}
                </span>
              </li>
            ))}
        </ul>
      )}
      <Button variant="primary" className="self-end" onClick={() => show()} data-testid="done">
        {t('Done')}
      </Button>
    </>
  );
}

export function ImportDialog(): ReactNode {
  const { vault } = useApp();
  return (
    <JobDialog<ImportReport>
      title={t('Import')}
      text={t('Adds an Obsidian vault, or any Markdown files, to “{{name}}”. Nothing that is there is changed.', {
        name: vault.name,
      })}
      before={(start) => (
        <div className="grid gap-2 sm:grid-cols-2">
          <FilePicker folder size="large" testId="pick-folder" onPick={(files) => start(startImport(vault.id, files))}>
            <FolderIcon />
            {t('Choose a folder')}
          </FilePicker>
          <FilePicker
            accept=".zip"
            size="large"
            testId="pick-zip"
            onPick={(files) => start(startImport(vault.id, files))}
          >
            <FileArchiveIcon />
            {t('Choose a zip')}
          </FilePicker>
        </div>
      )}
      after={(report) => <Report report={report} />}
    />
  );
}

export function GitDialog(): ReactNode {
  const { vault } = useApp();
  const exporting = async (): Promise<string> => (await api.notes.exportGit({ id: vault.id })).jobId;
  return (
    <JobDialog<StoredFile>
      title={t('Export with history')}
      text={t('A zip of a git repository. Each version is a commit, and each checkpoint a tag.')}
      before={(start) => (
        <Button variant="primary" className="self-end" onClick={() => start(exporting())} data-testid="start">
          {t('Prepare it')}
        </Button>
      )}
      after={(file) => (
        <Button variant="primary" className="self-end" asChild>
          <a href={filePath(file)} download data-testid="download">
            <DownloadIcon />
            {t('Download')}
          </a>
        </Button>
      )}
    />
  );
}
