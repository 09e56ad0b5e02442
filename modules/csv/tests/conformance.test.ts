import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { decodeFile } from '../src/domain/decode.js';
import { readSheet } from '../src/services/sheet.js';

// The files of csv-spectrum, by Max Ogden. They are not part of this project.
const folder = path.join(process.env.CONFORMANCE_DIR ?? '../shared/conformance', 'csv');
const names = globSync('*.csv', { cwd: path.join(folder, 'csvs') });

describe.skipIf(names.length === 0)('csv-spectrum', () => {
  it.each(names.length > 0 ? names : [''])('%s', async (name) => {
    const expected = JSON.parse(readFileSync(path.join(folder, 'json', name.replace(/csv$/, 'json')), 'utf8'));
    const match = (header) => ({ header, field: undefined, known: header in expected[0] });
    const file = new Blob([readFileSync(path.join(folder, 'csvs', name))]);
    const { columns, batches } = await readSheet(await decodeFile(file), match);
    const [{ rows }] = await Array.fromAsync(batches());
    expect(rows.map(({ cells }) => Object.fromEntries(columns.map(({ header }, at) => [header, cells[at]])))).toEqual(
      expected,
    );
  });
});
