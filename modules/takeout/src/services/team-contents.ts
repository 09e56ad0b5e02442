import type { ZipEntry } from '@modules/files';
import { api, type StoredFile } from '@/lib/api';
import { clock } from '@/lib/core/clock';
import { allModels, everyPage, mayRead } from '@/lib/models';
import type { Data } from '@/lib/models/description';
import { HookSystem, type Filter } from '@/lib/modules/hooks';
import { Backlog } from '@/lib/server';
import { fileEntries, jsonEntry, textEntry } from './zip-entries.js';

type Pages = () => AsyncIterable<object[]>;

declare module '@/lib/modules/hook-types' {
  interface CustomFilters {
    /** What a team's export holds, by name: each gives its rows, a page at a time. Every model that the owner can read is in it already. */
    'takeout.tables': Filter<Record<string, Pages>>;
  }
}

/** The rows are about this much of the work. */
const ROWS = 0.5;

async function* members(): AsyncGenerator<object[]> {
  yield api.team.listMembers();
}

/** One row on each line, so that a table too large for a parser can still be read line by line. */
async function* asJson(pages: Pages, see: (row: Data) => void): AsyncGenerator<string> {
  let separator = '[';
  for await (const rows of pages()) {
    if (rows.length === 0) continue;
    for (const row of rows) see(row as Data);
    yield `${separator}\n${rows.map((row) => JSON.stringify(row)).join(',\n')}`;
    separator = ',';
  }
  yield separator === '[' ? '[]\n' : '\n]\n';
}

/** All of the current team that the current actor can read, on every product. */
export async function* teamEntries(team: object, progress: (share: number) => void): AsyncGenerator<ZipEntry> {
  const models = allModels().filter(({ scope }) => scope === 'team');
  const readable = models.filter(mayRead).map((model): [string, Pages] => [model.key, () => everyPage(model, {})]);
  const tables = Object.entries(
    await HookSystem.filter('takeout.tables', { 'team.member': members, ...Object.fromEntries(readable) }),
  );
  const [files, missingFiles, rows] = [new Backlog<StoredFile>(), [] as StoredFile[], {} as Record<string, number>];
  let [fileCount, filesDone] = [0, 0];
  try {
    for (const [at, [name, pages]] of tables.entries()) {
      const fields = models.find(({ key }) => key === name)?.fields.filter(({ type }) => type === 'file') ?? [];
      const see = (row: Data): void => {
        rows[name] = (rows[name] ?? 0) + 1;
        const held = fields.flatMap(({ key }) => (row[key] as StoredFile | null) ?? []);
        for (const file of held) files.push(file);
        fileCount += held.length;
      };
      rows[name] = 0;
      yield textEntry(`data/${name}.json`, () => asJson(pages, see));
      progress((ROWS * (at + 1)) / tables.length);
    }
    for (const some of files.drain()) {
      for await (const entry of fileEntries(some, missingFiles)) {
        yield entry;
        progress(ROWS + ((1 - ROWS) * ++filesDone) / fileCount);
      }
    }
  } finally {
    files.close();
  }
  const leftOut = models.map(({ key }) => key).filter((key) => !(key in rows));
  yield jsonEntry('about.json', () => ({
    team,
    exportedAt: clock.now(),
    rows,
    files: filesDone,
    missingFiles,
    leftOut,
  }));
}
