import path from 'node:path';
import { generate } from '@nexus/generator';
import type { Invocation } from '../main.js';
import { buildSdk } from '../sdk/build-sdk.js';
import { step } from '../terminal.js';

export async function run({ root, args }: Invocation): Promise<void> {
  const [given = 'dist/sdk'] = args;
  const folder = path.resolve(root, given);
  await step('Generating', () => generate(root));
  await step('Building the SDK', () => buildSdk(root, folder));
  console.log(`Install it with: npm install ${folder}`);
}
