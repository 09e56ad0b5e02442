'use client';
import { DownloadIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { JobProgress, useJob } from '@modules/orchestrator';
import { Button } from '@/components/ui/button';
import { Loaded, type Act } from '@/components/ui/loaded';
import { Item, Setting, SettingsPage } from '@/components/ui/settings';
import { Alert } from '@/components/ui/surfaces';
import { api } from '@/lib/api';
import { translator } from '@/lib/i18n';
import { formatBytes, formatTime } from '@/lib/i18n/format';
import type { PageProps } from '@/lib/pages/page-context';
import type { ExportState } from '../services/export-service.js';

const t = translator('takeout');

function Export({ archive, jobId, act }: ExportState & { act: Act }): ReactNode {
  const [failure, setFailure] = useState<string | null>(null);
  const { job } = useJob(jobId ?? undefined, ({ status, error }) => {
    setFailure(status === 'failed' ? error : null);
    act();
  });
  const start = (): void => {
    setFailure(null);
    act(api.takeout.startExport());
  };
  return (
    <>
      {failure && <Alert>{t('The export failed: {{failure}}', { failure })}</Alert>}
      <Setting
        title={t('Everything in one zip')}
        text={t('Every record that you can read, as JSON, with the files, the members and the audit log.')}
        action={
          <Button
            variant={archive ? undefined : 'primary'}
            disabled={jobId !== null}
            onClick={start}
            data-testid="start-export"
          >
            {archive ? t('Export again') : t('Export')}
          </Button>
        }
      >
        {jobId && <JobProgress job={job} label={t('Packing. You can leave this page meanwhile.')} className="p-4" />}
        {archive && (
          <Item
            title={t('Export of {{time}}', { time: formatTime(archive.createdAt) })}
            detail={t('{{size}}, kept until {{time}}', {
              size: formatBytes(archive.size),
              time: formatTime(archive.expiresAt),
            })}
            testId="archive"
          >
            <Button variant="primary" asChild>
              <a href={archive.path} download data-testid="download">
                <DownloadIcon />
                {t('Download')}
              </a>
            </Button>
          </Item>
        )}
      </Setting>
    </>
  );
}

export default function ExportPage({ page }: PageProps): ReactNode {
  return (
    <SettingsPage title={page.title}>
      <Loaded load={(signal) => api.takeout.getExport({}, { signal })}>
        {(state, act) => <Export {...state} act={act} />}
      </Loaded>
    </SettingsPage>
  );
}
