import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** npm leaves these out of a package under their real names, so scripts/template holds a copy of each. */
export const TEMPLATES = { gitignore: '.gitignore', npmrc: '.npmrc', 'lock.json': 'package-lock.json' };

const NOT_COPIED =
  /^(scripts\/template|prisma\/schema\.prisma|packages\/(sdk\/src\/generated|agent\/src\/registry)\.ts)$/;

/** `nexus init NAME`: a copy of the platform that is the new project's own. It needs nothing installed. */
export function init(source, folder, fail) {
  if (!folder || folder.startsWith('-')) fail('Usage: npx nexus init NAME');
  if (!existsSync(path.join(source, 'scripts/template')))
    fail('This is already a project. Run `init` from the nexus package.');
  const target = path.resolve(folder);
  if (existsSync(target) && readdirSync(target).some((name) => name !== '.git'))
    fail(`${folder} is not empty. Choose a new folder.`);

  const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
  const write = (file, value) => writeFileSync(path.join(target, file), `${JSON.stringify(value, null, 2)}\n`);
  const manifest = read(path.join(source, 'package.json'));
  const filter = (file) => !NOT_COPIED.test(path.relative(source, file).replaceAll(path.sep, '/'));
  mkdirSync(target, { recursive: true });
  for (const entry of [...manifest.files.filter((name) => !name.startsWith('!')), 'README.md', 'LICENSE']) {
    cpSync(path.join(source, entry), path.join(target, entry), { recursive: true, filter });
  }
  for (const [copy, real] of Object.entries(TEMPLATES))
    cpSync(path.join(source, 'scripts/template', copy), path.join(target, real));

  const name =
    path
      .basename(target)
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^-|-$/g, '') || 'my-saas';
  const lock = read(path.join(target, 'package-lock.json'));
  lock.name = lock.packages[''].name = name;
  write('package-lock.json', lock);
  write('package.json', { ...manifest, name, files: undefined });
  console.log(`Created ${folder}. Next:\n\n  cd ${/\s/.test(folder) ? `"${folder}"` : folder}\n  npm start`);
}
