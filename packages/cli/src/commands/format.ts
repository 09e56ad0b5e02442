import { prettier } from '../checks/prettier.js';
import type { Invocation } from '../main.js';

export async function run({ root }: Invocation): Promise<void> {
  const { ok, output } = await prettier(root, '--write');
  process.stdout.write(output);
  process.exitCode = ok ? 0 : 1;
}
