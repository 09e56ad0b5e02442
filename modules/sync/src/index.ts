// For the browser. On the server there is nothing to call.
export { SyncStatus } from './components/sync-status.js';
export { Collection, synced, useConnectivity, useKept, useRow, useRows } from './controllers/collection.js';
export type { QueuedAction } from './store/writer.js';
