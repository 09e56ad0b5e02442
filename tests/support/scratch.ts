import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { PLATFORM, tempFolder, writeFiles } from '@tests/kit/files';
import { readMigrations } from '@/lib/database/migration-plan';
import { prepareDatabase } from '@/lib/database/prepare-database';
import { generate, loadProject } from '../../packages/generator/src/index.js';

const OWNERS = `
models:
  Team: { scope: global, owns: team, fields: {} }
  User: { scope: global, owns: user, fields: {} }
`;

/** The least that the generator can work on: manifests, and the platform's migrations that its SQL stands on. */
export class Scratch {
  public readonly root = tempFolder();

  /** With no `platform` it is a clone. Otherwise it is a project that has that one installed, with these samples. */
  public constructor(platform?: Scratch, samples: string[] = []) {
    if (platform) {
      writeFiles(this.root, { 'package.json': JSON.stringify({ nexus: { samples } }) });
      this.install(platform);
      return;
    }
    for (const part of ['prisma/migrations/00000000000000_platform', 'core/migrations/20261224173000_search.sql'])
      cpSync(path.join(PLATFORM, part), path.join(this.root, part), { recursive: true });
    this.write({ 'team/module.config.mjs': "export default { type: 'core' };", 'team/models.yaml': OWNERS });
  }

  public install({ root }: Scratch) {
    writeFiles(this.root, { 'node_modules/nexus': null });
    for (const part of ['core', 'modules', 'prisma'])
      cpSync(path.join(root, part), path.join(this.root, 'node_modules/nexus', part), { recursive: true });
  }

  /** Makes its modules stock ones, and generates. */
  public async release(samples: string[], options = {}) {
    const modules = readdirSync(path.join(this.root, 'modules')).filter((name) => !samples.includes(name));
    writeFiles(this.root, { 'modules/stock.json': JSON.stringify({ modules, samples }) });
    await this.migration(options);
    return this;
  }

  /** Paths are below modules/. An object is written as YAML, and a module with no config gets a plain one. */
  public write(files: Record<string, unknown>) {
    for (const [name, value] of Object.entries(files)) {
      const content = value === null || typeof value === 'string' || Buffer.isBuffer(value) ? value : stringify(value);
      const config = `modules/${name.split('/')[0]}/module.config.mjs`;
      if (content !== null && !existsSync(path.join(this.root, config)))
        writeFiles(this.root, { [config]: 'export default {};' });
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

  /** Generates, and gives the SQL of the new migrations. */
  public async migration(options = {}) {
    const { migrations } = await generate(this.root, options);
    return migrations.map((file) => readFileSync(path.join(this.root, file), 'utf8')).join('\n');
  }

  public apply = (url: string, print?) => prepareDatabase(url, readMigrations(this.root), print);
}
