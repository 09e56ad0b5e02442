import type { Invocation } from './main.js';

export interface CommandSpec {
  does: string;
  /** One that takes a `<value>` may be repeated, and gives a list. */
  options?: Record<string, string>;
  /** Shown below its help. */
  more?: string | (() => Promise<string>);
  /** Options that it does not know go on to the tool that it runs. */
  passesOn?: boolean;
  needsNoProject?: boolean;
  /** For work on the platform itself. */
  inCloneOnly?: boolean;
  hidden?: boolean;
  load(): Promise<{ run(invocation: Invocation<never>): Promise<void> | void }>;
}

const SERVING = {
  '--demo': 'add sample content once, and print a sign-in',
  '--no-agents': 'run no background jobs in this process',
};
const ALLOW_DROP = { '--allow-drop': 'accept a migration that loses data' };

export const COMMANDS: Record<string, CommandSpec> = {
  'init <folder>': {
    does: 'Make a project that depends on this release',
    options: { '--blank': 'without the sample products and their tables' },
    needsNoProject: true,
    load: () => import('./commands/init.js'),
  },
  dev: { does: 'Serve the project, and follow every save', options: SERVING, load: () => import('./commands/dev.js') },
  start: { does: 'Build if needed, migrate and serve', options: SERVING, load: () => import('./commands/start.js') },
  'generate [kind] [names...]': {
    does: 'Turn the manifests into code and migrations',
    options: { '--check': 'fail if generated files are stale', ...ALLOW_DROP },
    more: `With a kind, it first writes working starter files:
  module NAME
  product NAME [MODULE…]
  action MODULE NAME
  hook MODULE NAME [HOOK]
  component MODULE NAME [ZONE]
  processor MODULE NAME           a job type
  agent MODULE NAME               a persistent agent
  migration [MODULE] NAME         an empty one, for hand-written SQL

\`generate undo\` takes back the last migration, or one that failed.`,
    load: () => import('./commands/generate.js'),
  },
  'test [names...]': {
    does: 'Run the tests: all, those of a module, or the files with a name in their path',
    options: { '--long': 'run the slow ones, in *.long.test.ts, in place of the others' },
    more: 'Other options go to Vitest.',
    passesOn: true,
    load: () => import('./commands/test.js'),
  },
  'check [checks...]': {
    does: "Check the project's own code",
    options: { '--update-surface': 'in a clone, record what the entry points export now' },
    more: 'The checks are architecture, format, types, lint and, in a clone, surface.',
    load: () => import('./commands/check.js'),
  },
  format: { does: 'Format the code with Prettier', load: () => import('./commands/format.js') },
  'add [modules...]': {
    does: 'Add stock modules and what they need. With no name, list them',
    load: () => import('./commands/add.js'),
  },
  'remove <modules...>': {
    does: 'Remove stock modules',
    options: ALLOW_DROP,
    load: () => import('./commands/remove.js'),
  },
  'eject <module>': {
    does: 'Copy a stock module into modules/, where it replaces the stock one',
    load: () => import('./commands/eject.js'),
  },
  'upgrade <source>': {
    does: 'Take another release, from a tarball or a git URL',
    needsNoProject: true,
    load: () => import('./commands/upgrade.js'),
  },
  // The release that is being left runs this in the one that is being taken, so its arguments cannot change.
  'finish-upgrade <migrations>': {
    does: 'Generate, try and report, in the copy of a project that is being upgraded',
    hidden: true,
    load: () => import('./commands/finish-upgrade.js'),
  },
  build: { does: 'Do ahead of time what `start` would do first', load: () => import('./commands/build.js') },
  'sdk [folder]': { does: 'Write the SDK as a package, to dist/sdk', load: () => import('./commands/sdk.js') },
  agents: {
    does: 'Run job workers and persistent agents, with no web server',
    options: {
      '--only <names>': "only these, such as 'shop.*,email.send'",
      '--workers <count>': 'this many processes for jobs (default: 1)',
    },
    load: () => import('./commands/agents.js'),
  },
  'jobs [verb] [words...]': {
    does: 'Show and steer the job queue',
    options: { '--json': 'print the data for a script' },
    more: async () => (await import('./jobs/verbs.js')).describeVerbs(),
    load: () => import('./commands/jobs.js'),
  },
  'backup [file]': {
    does: 'Write one archive of the database, the files and the secret. The server can keep running',
    more: 'A folder will do in place of a file.',
    load: () => import('./commands/backup.js'),
  },
  'restore <file>': {
    does: 'Read a backup into the empty database that the settings name',
    options: { '--check': 'only check that the archive is whole, and that this code can restore it' },
    load: () => import('./commands/restore.js'),
  },
  doctor: { does: 'Check an installation, and change nothing', load: () => import('./commands/doctor.js') },
  'bench [names...]': { does: 'Measure the platform', inCloneOnly: true, load: () => import('./commands/bench.js') },
  'chaos [names...]': {
    does: 'Run writes and jobs under faults',
    inCloneOnly: true,
    load: () => import('./commands/chaos.js'),
  },
};
