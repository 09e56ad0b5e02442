import { hash } from 'node:crypto';
import { isNumber, isUuid } from '@/lib/models/description';
import type { Column } from '../domain/columns.js';
import { noteDate, type OrderClues } from '../domain/dates.js';
import { noteNumber, type MarkClues } from '../domain/numbers.js';
import type { Batch } from './sheet.js';

/** What has to be known of the whole file before any row of it can be read. Its size does not grow with the file's. */
export interface Survey {
  rows: number;
  batches: number;
  columns: (OrderClues & MarkClues & { hasData: boolean })[];
  /** False only for an id that stands in the file once. */
  mayRepeat(id: string): boolean;
}

/** Enough to refuse the file with. */
const MAX_REPEATS = 10_000;

/** A million ids would take 100 MiB as texts, and take 8 as numbers. */
const digestOf = (id: string): number => Number.parseInt(hash('sha256', id.toLowerCase()).slice(0, 13), 16);

function repeatedIn(digests: number[]): Set<number> {
  const [sorted, repeated] = [Float64Array.from(digests).sort(), new Set<number>()];
  for (let at = 1; at < sorted.length && repeated.size < MAX_REPEATS; at++)
    if (sorted[at] === sorted[at - 1]) repeated.add(sorted[at] as number);
  return repeated;
}

export async function surveyOf(columns: Column[], batches: AsyncIterable<Batch> | Batch[]): Promise<Survey> {
  const found: Survey['columns'] = columns.map(() => ({ point: 0, comma: 0, hasData: false }));
  const [counts, digests] = [{ rows: 0, batches: 0 }, [] as number[]];
  for await (const { rows } of batches) {
    counts.rows += rows.length;
    counts.batches++;
    for (const [at, clues] of found.entries()) {
      const field = columns[at]?.field;
      clues.hasData ||= rows.some(({ cells }) => cells[at]);
      for (const { cells } of field ? rows : []) {
        const cell = cells[at]?.trim();
        if (!cell || !field) continue;
        if (isNumber(field)) noteNumber(clues, cell);
        else if (field.type === 'date' || field.type === 'datetime') noteDate(clues, cell);
        else if (field.key === 'id' && isUuid(cell)) digests.push(digestOf(cell));
      }
    }
  }
  const repeated = repeatedIn(digests.splice(0));
  return { ...counts, columns: found, mayRepeat: (id) => repeated.size > 0 && repeated.has(digestOf(id)) };
}
