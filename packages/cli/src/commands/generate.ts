import { checkGenerated, generate, scaffold, undoMigration } from '@nexus/generator';
import { isSetupError, SetupError } from '@/lib/core/setup-error';
import type { Invocation } from '../main.js';
import { describeGenerated } from '../serving/report.js';
import { readArguments } from '../terminal.js';

const HELP = `npm run generate                              manifests to code and a migration
npm run generate -- --check                   fail if generated files are stale
npm run generate -- --allow-drop              accept a migration that loses data
npm run generate -- undo                      take back the last migration, or one that failed
npm run generate -- module NAME
npm run generate -- product NAME [MODULE…]
npm run generate -- action MODULE NAME
npm run generate -- hook MODULE NAME [HOOK]
npm run generate -- component MODULE NAME [ZONE]
npm run generate -- processor MODULE NAME     a job type
npm run generate -- agent MODULE NAME         a persistent agent
npm run generate -- migration NAME            an empty one, for hand-written SQL`;

export async function run({ root, args }: Invocation): Promise<void> {
  const { flags, words } = readArguments(args, ['--check', '--allow-drop', '--help'], Infinity);
  const [kind, ...names] = words;
  if (flags.has('--help')) return console.log(HELP);
  if (flags.has('--check')) {
    if (kind) throw new SetupError('--check takes nothing else.');
    await checkGenerated(root);
    return console.log('Generated files are up to date.');
  }
  if (kind === 'undo')
    return console.log(
      `${undoMigration(root)
        .map((file) => `Removed ${file}\n`)
        .join('')}Correct the manifest, and generate again.`,
    );
  if (kind) {
    const { files, next, generates } = await scaffold(root, kind, names);
    console.log(files.map((file) => `Wrote ${file}`).join('\n'));
    const kept = (error: unknown): never => {
      if (!isSetupError(error)) throw error;
      throw new SetupError(
        `\nThose files stay, but generating failed:\n\n${error.message.replace('No file was', 'No other file was')}`,
      );
    };
    if (generates)
      console.log(describeGenerated(await generate(root, { allowDrop: flags.has('--allow-drop') }).catch(kept)));
    return console.log(next);
  }
  console.log(describeGenerated(await generate(root, { allowDrop: flags.has('--allow-drop') })));
}
