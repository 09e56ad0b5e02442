// Browser code imports this, so it exports nothing of the server. Server code queues jobs with `@nexus/agent`.
export { JobProgress } from './components/job-progress.js';
export { useJob, type WatchedJob } from './components/use-job.js';
export type { Traffic } from './services/traffic-service.js';
