'use client';
import { InboxIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { Heading } from '@/components/ui/heading';
import type { PageProps } from '@/lib/pages/page-context';
import { JobList } from './job-list.js';
import { t } from './words.js';

export default function JobsPage({ page: { title, search } }: PageProps): ReactNode {
  return (
    <>
      <Heading title={title} text={t('Of all teams, newest first.')} />
      <JobList
        title={title}
        search={search}
        empty={
          <EmptyState icon={InboxIcon} title={t('No jobs')} text={t('They show here as soon as they are queued.')} />
        }
      />
    </>
  );
}
