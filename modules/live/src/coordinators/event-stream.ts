/** A page's parts start to watch one by one, and share one stream. */
const GATHER_MS = 50;
const MAX_WAIT_MS = 30_000;

const listeners = new Set<{ model: string; changed(): void }>();
let source: EventSource | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let failures = 0;

function tell(model?: string): void {
  for (const listener of listeners) if (model === undefined || listener.model === model) listener.changed();
}

function connect(): void {
  source?.close();
  // A browser allows six connections to a site, so tabs out of view must not keep theirs.
  if (listeners.size === 0 || document.hidden) return;
  const models = [...new Set([...listeners].map(({ model }) => model))].join();
  const { team } = document.documentElement.dataset;
  const opened = (source = new EventSource(
    `/api/live/events?${new URLSearchParams({ models, ...(team && { team }) }).toString()}`,
  ));
  opened.addEventListener('ready', () => {
    failures = 0;
    // Anything may have changed while there was no stream.
    tell();
  });
  opened.addEventListener('change', ({ data }) => tell((JSON.parse(data as string) as { model: string }).model));
  opened.addEventListener('error', () => {
    // It comes back by itself after a break, but not after a refusal.
    if (opened.readyState !== EventSource.CLOSED) return;
    // So that a screen which has lost its rights finds out.
    if (failures === 0) tell();
    connectIn(Math.min(MAX_WAIT_MS, 1000 * 2 ** failures++));
  });
}

function connectIn(ms: number): void {
  clearTimeout(timer);
  timer = setTimeout(connect, ms);
}

const reconsider = (): void => connectIn(GATHER_MS);

/** Calls back when a model's rows may have changed. Returns the function that stops it. */
export function watch(model: string, changed: () => void): () => void {
  const listener = { model, changed };
  listeners.add(listener);
  document.addEventListener('visibilitychange', reconsider);
  addEventListener('online', reconsider);
  reconsider();
  return () => {
    listeners.delete(listener);
    reconsider();
  };
}
