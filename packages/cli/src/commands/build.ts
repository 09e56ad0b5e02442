import type { Invocation } from '../main.js';
import { ensureBuild } from '../serving/build.js';

export async function run({ root }: Invocation): Promise<void> {
  await ensureBuild(root);
  console.log('Built.');
}
