import { cpSync, existsSync, globSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { applyChanges, filesBelow, migrationFile, nextPlace, readSource, writeFile } from '@nexus/generator';
import { SetupError } from '@/lib/core/setup-error';
import { FIRST_RELEASE, moduleMigrations, projectMigrations } from '@/lib/database/migration-files';
import { readJsonFile, readStock, SNAPSHOTS } from '@/lib/modules/stock';
import { fileDigest, moduleDigest } from './digests.js';
import { readManifest, writeChoices, writeJsonFile, type PackageManifest } from './manifest.js';
import { copyTemplate, templateManifest } from './template.js';

/** `scripts/first-release.json`: the digests of what the first release's `init` copied. */
interface FirstRelease {
  version: string;
  manifest: PackageManifest;
  modules: Record<string, string>;
  files: Record<string, string>;
}

/** What a project can no longer have a version of its own of. */
const CORE =
  /^(core\/|packages\/(agent|cli|generator|sdk)\/|scripts\/(boot|init)\.mjs|tests\/kit\/|prisma\/migrations\/|astro\.config\.mjs|tsconfig\.json|vitest\.config\.ts)/;
const WAS_IGNORED = ['packages/sdk/src/generated.ts', 'packages/agent/src/registry.ts', 'prisma/schema.prisma'];
/** The libraries that a part of the test kit needs, which a project installs only if it uses that part. */
const OF_THE_KIT: Record<string, string[]> = {
  browser: ['playwright', '@axe-core/playwright'],
  mail: ['smtp-server', 'postal-mime'],
  device: ['fake-indexeddb'],
};

/** Whether the first release's `init` made it, as a copy of the whole platform. */
export const isWholeCopy = (root: string): boolean =>
  existsSync(path.join(root, 'scripts/init.mjs')) && existsSync(path.join(root, 'core/src/init.ts'));

function refuseEditsToCore(root: string, { files }: FirstRelease, isEdited: (file: string) => boolean): void {
  const added = ['core', ...['agent', 'cli', 'generator', 'sdk'].map((name) => `packages/${name}`)]
    .flatMap((folder) => filesBelow(root, folder).map((file) => `${folder}/${file}`))
    .filter((file) => !files[file] && !WAS_IGNORED.includes(file));
  const known = Object.keys(files).filter((file) => CORE.test(file));
  const deleted = known.filter((file) => file.includes('/src/') && !existsSync(path.join(root, file)));
  const lines = [
    ...known.filter(isEdited).map((file) => `  edited   ${file}`),
    ...added.map((file) => `  added    ${file}`),
    ...deleted.map((file) => `  deleted  ${file}`),
  ];
  if (lines.length > 0)
    throw new SetupError(
      `This project has changed core, and the upgrade would lose that:\n${lines.join('\n')}\nMove each change into a module, and put these back as they were.`,
    );
}

/** Leaves what the author added or changed, and the platform's test tools where the author's tests use them. */
function trimManifest(root: string, released: PackageManifest, template: PackageManifest): void {
  const manifest = readManifest(root);
  const code = globSync('{modules,tests,scripts}/**/*.{ts,tsx,mjs}', { cwd: root })
    .map((file) => readFileSync(path.join(root, file), 'utf8'))
    .join('\n');
  const ofKit = Object.entries(OF_THE_KIT).flatMap(([part, names]) => (code.includes(`/kit/${part}`) ? names : []));
  const isUsed = (name: string): boolean =>
    ofKit.includes(name) || [`'${name}'`, `'${name}/`, `"${name}"`].some((text) => code.includes(text));
  for (const [key, was] of Object.entries(released)) {
    const now = manifest[key];
    const isSame = ([name, value]: [string, unknown]): boolean =>
      (was as Record<string, unknown>)[name] === value && !(key === 'devDependencies' && isUsed(name));
    const kept = typeof now === 'object' && now ? Object.entries(now).filter((entry) => !isSame(entry)) : undefined;
    if (kept ? kept.length === 0 : now === was) delete manifest[key];
    else if (kept) manifest[key] = Object.fromEntries(kept);
  }
  if (!existsSync(path.join(root, '.prettierrc.json'))) manifest['prettier'] ??= template['prettier'];
  writeJsonFile(path.join(root, 'package.json'), manifest);
}

/** A deleted module whose tables the author's own migration dropped starts afresh if it is ever added again. */
function recordRemovals(root: string, platform: string, deleted: string[]): void {
  const sql = projectMigrations(root)
    .map((migration) => migration.sql)
    .join();
  const dropped = deleted.filter((name) => {
    const { tables = {} } = readJsonFile<{ tables?: object }>(path.join(platform, SNAPSHOTS, `${name}.json`));
    return Object.keys(tables).some((table) => sql.includes(`DROP TABLE "${table}"`));
  });
  if (dropped.length === 0) return;
  const leftovers = dropped
    .map((name) => path.join(platform, `modules/${name}/migrations/remove.sql`))
    .filter(existsSync);
  writeFile(
    root,
    migrationFile(undefined, nextPlace(root, []).stamp, `remove_${dropped.join('_')}`),
    `-- after: ${FIRST_RELEASE}\n-- removes: ${dropped.join(', ')}\n\n${leftovers.map((file) => readFileSync(file, 'utf8')).join('')}`,
  );
}

/** Takes the platform out of a copy that the first release made. Returns what the author should know. */
export function convert(root: string, platform: string): string[] {
  const release = readJsonFile<FirstRelease>(path.join(platform, 'scripts/first-release.json'));
  const has = (file: string): boolean => existsSync(path.join(root, file));
  const isEdited = (file: string): boolean => has(file) && fileDigest(path.join(root, file)) !== release.files[file];
  refuseEditsToCore(root, release, isEdited);

  const stock = Object.keys(release.modules);
  const deleted = stock.filter((name) => !has(`modules/${name}/module.config.mjs`));
  const ejected = stock.filter(
    (name) =>
      !deleted.includes(name) &&
      (moduleDigest(path.join(root, 'modules', name)) !== release.modules[name] ||
        filesBelow(root, `modules/${name}/tests`).some((file) => isEdited(`modules/${name}/tests/${file}`))),
  );
  const isOfEjected = (file: string): boolean =>
    ejected.some((name) => file.startsWith(`modules/${name}/`) || file === `${SNAPSHOTS}/${name}.json`);
  const files = Object.keys(release.files).filter((file) => !isOfEjected(file));
  const edited = files.filter(isEdited);
  applyChanges(
    root,
    new Map([...files.filter((file) => !edited.includes(file)), ...WAS_IGNORED].map((file) => [file, null])),
  );
  for (const name of stock.filter((one) => !ejected.includes(one) && !deleted.includes(one)))
    rmSync(path.join(root, 'modules', name), { recursive: true });
  for (const name of ejected) {
    const folder = `modules/${name}/migrations`;
    const shares = moduleMigrations(platform, folder, name).filter(({ replaces }) => replaces);
    for (const file of [...shares.map((share) => share.file), `${folder}/remove.sql`])
      if (existsSync(path.join(platform, file))) cpSync(path.join(platform, file), path.join(root, file));
  }
  recordRemovals(root, platform, deleted);

  // A scaffold's config named its type by a path into core.
  for (const file of globSync('modules/*/module.config.mjs', { cwd: root }))
    writeFile(
      root,
      file,
      readFileSync(path.join(root, file), 'utf8').replace(
        '../../core/src/lib/modules/module-config.js',
        '@/lib/modules/module-config',
      ),
    );
  if (has('.gitignore')) writeFile(root, '.gitignore', `${readSource(root, '.gitignore').trimEnd()}\n!/vendor/*.tgz\n`);
  trimManifest(root, release.manifest, templateManifest(platform));
  copyTemplate(platform, root, readManifest(root).name ?? 'my-saas', (file) => !file.startsWith('modules/'));
  const { samples } = readStock(platform);
  writeChoices(root, {
    samples: stock.filter((name) => samples.includes(name) && !deleted.includes(name)),
    without: deleted.filter((name) => !samples.includes(name)),
    ejected: Object.fromEntries(ejected.map((name) => [name, release.version])),
    convertedFrom: release.version,
  });
  return [
    "The project now depends on the platform. The platform's files that you had not edited are gone.",
    ...(ejected.length > 0
      ? [`You had edited these stock modules, so they count as ejected: ${ejected.join(', ')}.`]
      : []),
    ...(edited.length > 0
      ? [`You had edited these, so they stay. See that they still fit:\n  ${edited.join('\n  ')}`]
      : []),
  ];
}
