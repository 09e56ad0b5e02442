import { JOB_STATUSES } from '../../../sdk/src/jobs.js';
import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';
import { isUuid } from '@/lib/schema/values';
import type { Entry } from '../../../agent/src/entry.js';
import {
  cancelJob,
  clearDeadLetters,
  discardJob,
  noSuchJob,
  retryJob,
  setPaused,
} from '../../../agent/src/queue/manage-jobs.js';
import {
  attemptsOf,
  findJob,
  listJobs,
  logsOf,
  payloadOf,
  type StoredJob,
} from '../../../agent/src/queue/read-jobs.js';
import { agentStatuses, supervisorStatuses } from '../../../agent/src/queue/status.js';
import { chooseNames } from '../serving/agents.js';
import { localTime, plain, table } from './table.js';

interface Output {
  data: unknown;
  text: string;
}

interface Verb {
  usage: string;
  does: string;
  /** How few and how many it takes. */
  words: [number, number];
  run(words: string[], agents: Entry[]): Promise<Output>;
}

const LISTED = 50;

async function jobWith(id = ''): Promise<StoredJob> {
  const job = isUuid(id) ? await findJob(id) : undefined;
  if (!job) throw noSuchJob();
  return job;
}

/** With those whose processor is gone but whose jobs are not. */
async function knownNames(agents: Entry[]): Promise<string[]> {
  return (await agentStatuses(agents.map(({ name }) => name))).map(({ name }) => name);
}

async function status(_: string[], agents: Entry[]): Promise<Output> {
  const [queues, supervisors] = [await agentStatuses(agents.map(({ name }) => name)), await supervisorStatuses()];
  const ofQueues = queues.map((one) => [
    one.name,
    one.paused ? 'paused' : '',
    one.ready,
    one.delayed,
    one.running,
    one.dead,
    localTime(one.nextRunAt),
  ]);
  const ofChildren = supervisors.flatMap(({ host, pid, alive, children }) =>
    children.map((child) => [
      `${host}:${pid}`,
      child.name,
      !alive ? 'silent' : child.crashLoop ? 'crash loop' : (child.mode ?? child.state),
      child.pid,
      child.restarts,
      child.lastExit?.reason,
    ]),
  );
  const text = [
    table(
      ['NAME', '', 'READY', 'DELAYED', 'RUNNING', 'DEAD', 'NEXT RUN'],
      ofQueues,
      'No module has a job processor or an agent.',
    ),
    table(['SUPERVISOR', 'PROCESS', 'STATE', 'PID', 'RESTARTS', 'LAST EXIT'], ofChildren, 'No supervisor is running.'),
  ];
  return { data: { agents: queues, supervisors }, text: text.join('\n\n') };
}

async function list(words: string[], agents: Entry[]): Promise<Output> {
  const wanted = JOB_STATUSES.find((one) => words.includes(one));
  const patterns = words.filter((word) => word !== wanted);
  const names = await knownNames(agents);
  const odd = patterns.find((word) => !word.endsWith('*') && !names.includes(word));
  if (odd)
    throw new SetupError(`\`${odd}\` is no status and no job type. ${suggest(odd, [...JOB_STATUSES, ...names])}`);
  const { data } = await listJobs({
    status: wanted,
    types: patterns.length > 0 ? chooseNames(patterns, names) : undefined,
    take: LISTED,
  });
  const rows = data.map((job) => [
    job.id,
    job.type,
    job.status,
    job.attempts,
    localTime(job.createdAt),
    job.error?.slice(0, 60),
  ]);
  return {
    data,
    text: table(['ID', 'TYPE', 'STATUS', 'ATTEMPTS', 'QUEUED', 'ERROR'], rows, 'There are no such jobs.'),
  };
}

async function show([id]: string[]): Promise<Output> {
  const job = await jobWith(id);
  const [payload, history, logs] = [await payloadOf(job.id), await attemptsOf(job.id), await logsOf(job.id)];
  const facts = [
    `${job.type}: ${job.status}, ${job.progress}%`,
    `Queued ${localTime(job.createdAt)} by ${job.queuedBy ?? 'the platform'}`,
    `Payload: ${JSON.stringify(payload)}`,
    job.status === 'completed' && `Result: ${JSON.stringify(job.result)}`,
    job.error && `Error: ${job.error}`,
  ];
  const sections = [
    plain(facts.filter(Boolean).join('\n')),
    table(
      ['ATTEMPT', 'OUTCOME', 'STARTED', 'WORKER'],
      history.map((one) => [one.number, one.outcome, localTime(one.startedAt), one.worker]),
      '',
    ),
    plain(history.findLast(({ outcome }) => outcome === 'failed')?.stack ?? ''),
    table(
      ['ATTEMPT', 'TIME', 'LEVEL', 'MESSAGE'],
      logs.map((line) => [line.attempt, localTime(line.at), line.level, line.message]),
      '',
    ),
  ];
  return { data: { ...job, payload, history, logs }, text: sections.filter(Boolean).join('\n\n') };
}

function forDeadLetters(action: 'retry' | 'discard', done: string): Verb['run'] {
  return async ([target = ''], agents) => {
    if (isUuid(target)) {
      await (action === 'retry' ? retryJob : discardJob)(await jobWith(target));
      return { data: { done: 1 }, text: `${done} ${target}.` };
    }
    const data = { done: 0, left: 0 };
    for (const type of chooseNames([target], await knownNames(agents))) {
      const outcome = await clearDeadLetters(action, type);
      data.done += outcome.done;
      data.left += outcome.left;
    }
    return { data, text: `${done}: ${data.done}. Dead letters left: ${data.left}.` };
  };
}

function pausing(paused: boolean): Verb['run'] {
  return async (patterns, agents) => {
    const names = chooseNames(patterns, await knownNames(agents));
    for (const name of names) await setPaused(name, paused);
    return { data: names, text: `${paused ? 'Paused' : 'Resumed'} ${names.join(', ')}.` };
  };
}

async function cancel([id]: string[]): Promise<Output> {
  const job = await cancelJob(await jobWith(id));
  return { data: job, text: `Cancelled ${job.id}.` };
}

export const VERBS: Record<string, Verb> = {
  status: { usage: '', does: 'queues, schedules and supervisors (the default)', words: [0, 0], run: status },
  list: { usage: '[STATUS] [TYPE]', does: `the newest ${LISTED} jobs`, words: [0, 2], run: list },
  show: { usage: 'ID', does: 'its payload, attempts, stack and log', words: [1, 1], run: show },
  cancel: { usage: 'ID', does: 'a pending or running job', words: [1, 1], run: cancel },
  retry: {
    usage: 'ID|TYPE',
    does: 'a dead letter, or those of a type',
    words: [1, 1],
    run: forDeadLetters('retry', 'Retried'),
  },
  discard: {
    usage: 'ID|TYPE',
    does: 'the same, deleted for good',
    words: [1, 1],
    run: forDeadLetters('discard', 'Discarded'),
  },
  pause: {
    usage: 'NAME…',
    does: "job types or agents; 'crm.*' and '*' work too",
    words: [1, Infinity],
    run: pausing(true),
  },
  resume: { usage: 'NAME…', does: 'the reverse', words: [1, Infinity], run: pausing(false) },
};

export const describeVerbs = (): string =>
  Object.entries(VERBS)
    .map(([name, { usage, does }]) => `  ${`${name} ${usage}`.padEnd(28)}${does}`)
    .join('\n');
