export { AgentAuthStrategy } from './auth-strategy.js';
export type { AgentConfig } from './entry.js';
export { JobProcessor, JobRefusal, PermanentFailure, type AgentContext, type AgentJob } from './job-processor.js';
export { PersistentAgent, type TickContext } from './persistent-agent.js';
export { jobs, type JobOptions, type JobType, type PayloadOf, type Queued } from './queue/enqueue.js';
export { AgentSupervisor, type SupervisorConfig } from './supervisor/agent-supervisor.js';

// For modules that serve or show the queue.
export { authenticateAgent, isAgentToken } from './auth-strategy.js';
export { catalog, type Processor } from './catalog.js';
export { closeQueue, openQueue } from './queue/lifecycle.js';
export { jobOptionsSchema } from './queue/enqueue.js';
export * from './queue/job-query.js';
export * from './queue/manage-jobs.js';
export * from './queue/read-jobs.js';
export * from './queue/status.js';
export type { ChildReport, SupervisorReport } from './supervisor/protocol.js';
export { jobSchema, jobSummarySchema, logLineSchema } from './queue/job-schemas.js';
