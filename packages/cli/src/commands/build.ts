import type { Invocation } from '../main.js';
import { ensureBuild } from '../serving/build.js';
import { readArguments } from '../terminal.js';

/** Does ahead of time what `start` would do first. */
export async function run({ root, args }: Invocation): Promise<void> {
  readArguments(args, []);
  await ensureBuild(root);
  console.log('Built.');
}
