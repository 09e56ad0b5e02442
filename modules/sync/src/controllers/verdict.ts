import { NexusError } from '@/lib/api';
import type { Link } from '../coordinators/link.js';

const WAIT_MS = 1500;

/** The writes whose refusal a form is waiting to show by itself. */
export const awaited = new Set<string>();

/** While online, waits a moment for the server, and throws its refusal so that the form can stay open with it. */
export async function verdict(link: Link, writeId: string | undefined): Promise<void> {
  if (!writeId || link.connectivity !== 'online') return;
  awaited.add(writeId);
  try {
    await Promise.race([link.sync(), new Promise((resolve) => setTimeout(resolve, WAIT_MS))]);
    const { replica } = link;
    const { outcome } = replica.problems.find(({ id }) => id === writeId) ?? {};
    if (outcome?.status !== 'refused') return;
    await replica.change(() => replica.database.problems.delete(writeId));
    throw new NexusError(outcome.error);
  } finally {
    awaited.delete(writeId);
  }
}
