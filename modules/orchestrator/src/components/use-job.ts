import { useEffect, useEffectEvent, useState } from 'react';
import { errorText } from '@/components/ui/form';
import { api, waitForJob, type Job } from '@/lib/api';

export interface WatchedJob {
  /** Undefined until its first reading. */
  job?: Job | undefined;
  /** Why it can no longer be watched. A job's own failure is in `job.error`. */
  error?: string;
}

/** Follows a job until it ends, and then calls `onEnd` once. */
export function useJob(id: string | undefined, onEnd?: (job: Job) => void): WatchedJob {
  const [seen, setSeen] = useState<WatchedJob & { id?: string }>({});
  const ended = useEffectEvent((job: Job) => onEnd?.(job));
  useEffect(() => {
    if (!id) return undefined;
    const watching = new AbortController();
    const { signal } = watching;
    waitForJob(api, id, { signal, onProgress: (job) => setSeen({ id, job }) }).then(
      (job) => signal.aborted || ended(job),
      (error: unknown) => signal.aborted || setSeen({ id, error: errorText(error) }),
    );
    return () => watching.abort();
  }, [id]);
  return seen.id === id ? seen : {};
}
