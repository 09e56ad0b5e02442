import { expect, it } from 'vitest';
import { PLATFORM, ROOT } from '@tests/kit/files';
import { nexus } from '@tests/kit/processes';
import { COMMANDS } from '../src/command-list.js';

const names = Object.entries(COMMANDS).flatMap(([usage, { hidden }]) => (hidden ? [] : usage.split(' ')[0]));

it("lists every command, and in a project none of the platform's own", async () => {
  const listed = async (root) =>
    [...(await nexus(root, ['--help']).ended).output.matchAll(/^ {2}(\w+)/gm)].map(([, name]) => name);
  expect(await listed(PLATFORM)).toEqual([...names, 'help']);
  expect(await listed(ROOT)).toEqual([...names.filter((name) => !['bench', 'chaos'].includes(name)), 'help']);
});

it.each(names)('explains %s, and does not run it', async (name) => {
  expect(await nexus(PLATFORM, [name, '--help']).ended).toEqual({
    code: 0,
    output: expect.stringMatching(`^Usage: nexus ${name} `),
  });
});
