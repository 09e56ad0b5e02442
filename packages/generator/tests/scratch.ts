import { cpSync, existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { ROOT, tempFolder, writeFiles } from '@tests/kit/copy-project';
import { readMigrations } from '@/lib/database/migration-plan';
import { prepareDatabase } from '@/lib/database/prepare-database';
import { migrationFile, nextMigrationName } from '../src/migration/history.js';
import { draftMigration, finishMigration } from '../src/migration/plan-migration.js';
import { loadProject } from '../src/project/load-project.js';
import { compose, readSnapshots, snapshotFiles } from '../src/storage/snapshots.js';
import { snapshotsOf } from '../src/storage/tables.js';

const OWNERS = `
models:
  Team: { scope: global, owns: team, fields: {} }
  User: { scope: global, owns: user, fields: {} }
`;

/** The least that the generator can work on: manifests, and the platform's own first migration. */
export class Scratch {
  public readonly root = tempFolder();

  public constructor() {
    const first = 'prisma/migrations/00000000000000_platform';
    mkdirSync(path.join(this.root, first), { recursive: true });
    cpSync(path.join(ROOT, first), path.join(this.root, first), { recursive: true });
    this.write({ 'team/module.config.mjs': "export default { type: 'core' };", 'team/models.yaml': OWNERS });
  }

  /** Paths are below modules/. An object is written as YAML, and a module with no config gets a plain one. */
  public write(files: Record<string, unknown>) {
    for (const [name, value] of Object.entries(files)) {
      const content = value === null || typeof value === 'string' || Buffer.isBuffer(value) ? value : stringify(value);
      const config = `modules/${name.split('/')[0]}/module.config.mjs`;
      if (!existsSync(path.join(this.root, config))) writeFiles(this.root, { [config]: 'export default {};' });
      writeFiles(this.root, { [`modules/${name}`]: content });
    }
    return this;
  }

  /** What the generator says is wrong, or ''. */
  public problems = () =>
    loadProject(this.root).then(
      () => '',
      (error) => (error.name === 'SetupError' ? error.message : Promise.reject(error)),
    );

  /** The migration step of `generate` alone, which spares each test the seconds that Prisma's client takes. */
  public async migration({ allowDrop = false } = {}) {
    const project = await loadProject(this.root);
    const snapshots = snapshotsOf(project);
    const sql = await finishMigration(
      draftMigration(project, compose(readSnapshots(this.root)), compose(snapshots.values()), allowDrop),
    );
    writeFiles(this.root, { 'prisma/snapshots': null, ...Object.fromEntries(snapshotFiles(snapshots)) });
    if (sql) writeFiles(this.root, { [migrationFile(nextMigrationName(this.root, 'test'))]: sql });
    return sql;
  }

  public apply = (url: string) => prepareDatabase(url, readMigrations(this.root));
}
