import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { report } from '../bench/figures.js';
import { openInstallation } from '../bench/server.js';
import { newTenant } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { cancelDownloads, handlesOf } from '../support/cancelled-downloads.js';
import { startSeaweed, weed } from '../support/seaweedfs.js';

/** Longer than a pool keeps a connection that it does not use. */
const SETTLE_MS = 70_000;

async function cancelAThousand(name: string, environment = {}, node = process.execPath) {
  await using installation = await openInstallation();
  await using server = await installation.start({ AGENTS: 'off', ...environment }, node);
  const { team, at } = await newTenant(server.url);
  const client = at(server.url).with({ host: 'teamseed.localhost' });
  const bytes = randomBytes(20 * 2 ** 20);
  const vaultId = (await client.post('/api/notes/vaults', { name: 'Notes' })).body.data.id;
  const file = (await client.post('/api/files?name=large', bytes)).body.data;
  await client.post('/api/notes/attachments', { vaultId, path: 'large', file });
  await sql(
    installation.databaseUrl,
    `INSERT INTO "TasksLabel" ("teamId", id, name) SELECT $1, gen_random_uuid(), n FROM generate_series(1, 5000) n`,
    [team.id],
  );
  const paths = [
    `/api/files/${file.id}`,
    `/api/notes/vaults/${vaultId}/export`,
    '/api/tasks/labels/export',
    '/api/live/events?models=notes.note',
  ];

  const before = handlesOf(server.child.pid);
  const statuses = await cancelDownloads(client, paths, 1000);
  await sleep(2000);
  const [soon, isWhole] = [handlesOf(server.child.pid), (await client.get(paths[0])).bytes.equals(bytes)];
  await sleep(SETTLE_MS);
  const after = handlesOf(server.child.pid);
  report(
    `1,000 cancelled, ${name}`,
    `${soon.files} files after 2 s; sockets: ${before.sockets} before, ${soon.sockets} then, ${after.sockets} once idle`,
    'none left',
    soon.files === 0 && after.sockets <= before.sockets && isWhole && statuses.join() === '200',
  );
}

await cancelAThousand('from disk');
if (process.env.NEWEST_NODE) await cancelAThousand('the newest Node', {}, process.env.NEWEST_NODE);
else console.log('NEWEST_NODE is not set, so no other Node is tried.');
if (weed) {
  const s3 = await startSeaweed();
  await cancelAThousand('from S3', s3.environment).finally(s3.stop);
} else console.log('There is no `weed` on the PATH, so S3 is not tried.');
