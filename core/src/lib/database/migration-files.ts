import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { decodeText } from '@/lib/core/decode-text';
import { foldersIn } from '@/lib/modules/stock';

/** The project's own, which belong to no module. Those of the first release lie here too. */
export const MIGRATIONS = 'prisma/migrations';
/** The stamp of the last migration of the first release, in which one migration could span several modules. */
export const FIRST_RELEASE = '20261222234000';

export interface Migration {
  /** As the database records it: `crm/20270131093000_contact`, or with no module. */
  name: string;
  /** Relative to the project. */
  file: string;
  sql: string;
  checksum: string;
  module: string | undefined;
  stamp: string;
  /** `-- after:` the newest stock migration when it was written. It runs before any later one. */
  after: string | undefined;
  /** `-- part:` its place among those of its stamp, which are one change and one transaction. */
  part: number;
  /** `-- removes:` the modules whose migrations it undoes. */
  removes: string[];
  /** `-- replaces:` the migration of the first release of which it is one module's share. */
  replaces: string | undefined;
  /** `-- additive:` whether older code can run on what it leaves. With none, that is found out as it is applied. */
  additive: boolean | undefined;
}

function read(root: string, file: string, stem: string, module?: string): Migration {
  const sql = decodeText(readFileSync(path.join(root, file)), file);
  const head = /^(--.*\n)*/.exec(sql)?.[0] ?? '';
  const header = (key: string, form: string): string | undefined =>
    new RegExp(`^-- ${key}: (${form})$`, 'm').exec(head)?.[1];
  const additive = header('additive', 'yes|no');
  return {
    name: module ? `${module}/${stem}` : stem,
    file,
    sql,
    checksum: createHash('sha256').update(sql).digest('hex'),
    module,
    stamp: /^\d{14}/.exec(stem)?.[0] ?? stem,
    after: header('after', '\\d{14}'),
    part: Number(header('part', '\\d+') ?? 1),
    removes: header('removes', '[a-z\\d, -]+')?.split(', ') ?? [],
    replaces: header('replaces', '\\d{14}_\\w+'),
    additive: additive === undefined ? undefined : additive === 'yes',
  };
}

/** The `STAMP_topic.sql` files in a folder. */
export function moduleMigrations(root: string, folder: string, module: string): Migration[] {
  const names = existsSync(path.join(root, folder)) ? readdirSync(path.join(root, folder)) : [];
  return names
    .filter((name) => /^\d{14}_.*\.sql$/.test(name))
    .sort()
    .map((name) => read(root, `${folder}/${name}`, name.slice(0, -'.sql'.length), module));
}

/** The `STAMP_topic/migration.sql` files in a folder. */
export function projectMigrations(root: string, folder = MIGRATIONS): Migration[] {
  return foldersIn(path.join(root, folder))
    .filter((name) => existsSync(path.join(root, folder, name, 'migration.sql')))
    .map((name) => read(root, `${folder}/${name}/migration.sql`, name));
}

/** A removal keeps the migrations of a module beside itself, where others cannot be replayed without them. */
export function retiredMigrations(root: string, { file, removes }: Migration): Migration[] {
  return removes.flatMap((module) => moduleMigrations(root, `${path.posix.dirname(file)}/${module}`, module));
}
