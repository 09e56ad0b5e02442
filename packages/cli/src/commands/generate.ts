import { checkGenerated, generate, scaffold, undoMigration } from '@nexus/generator';
import { isSetupError, SetupError } from '@/lib/core/setup-error';
import type { Invocation } from '../main.js';
import { describeGenerated } from '../serving/report.js';

export async function run({
  root,
  args,
  options,
}: Invocation<{ check?: boolean; allowDrop?: boolean }>): Promise<void> {
  const [kind, ...names] = args;
  const { allowDrop = false } = options;
  if (options.check) {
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
    if (generates) console.log(describeGenerated(await generate(root, { allowDrop }).catch(kept)));
    return console.log(next);
  }
  console.log(describeGenerated(await generate(root, { allowDrop })));
}
