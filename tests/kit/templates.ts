import { createHash } from 'node:crypto';
import pg from 'pg';
import { readMigrations } from '@/lib/database/migration-plan';
import { prepareDatabase } from '@/lib/database/prepare-database';

export { startEmbedded } from '@/lib/database/embedded/start-embedded';

export const templateOf = (root: string) => `template_${createHash('sha256').update(root).digest('hex').slice(0, 8)}`;

/** Runs SQL as the database's owner, past every policy. */
export async function sql(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

export async function createDatabase(server: string, name: string, template = 'template1') {
  await sql(server, `CREATE DATABASE ${name} TEMPLATE ${template}`);
  return new URL(`/${name}`, server).href;
}

export async function createTemplate(server: string, root: string) {
  await prepareDatabase(await createDatabase(server, templateOf(root)), readMigrations(root));
}
