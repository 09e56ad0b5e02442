import { jobs } from '@nexus/agent';
import { StoringService } from '@modules/files';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { withScope } from '@/lib/core/context';
import type { ModelDescription } from '@/lib/models/description';
import type { Bytes } from '@/lib/server';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { headerMatcher } from '../domain/columns.js';
import { decodeFile, isGuessed } from '../domain/decode.js';
import { MAX_PROBLEMS, refusalOf, sorted, type Problem } from '../domain/problems.js';
import { Question, type Answers } from '../domain/questions.js';
import type { ImportOptions } from '../options.js';
import { applyPlan } from './apply-plan.js';
import { headerProblems, rowReader } from './rows-from-cells.js';
import { labelsOf } from './labels.js';
import { OwnLinks } from './own-links.js';
import { planWrites } from './plan-writes.js';
import { readSheet, type Batch, type Sheet } from './sheet.js';
import { surveyOf } from './survey.js';

export interface Imported {
  created: number;
  /** The rows that were there already. Those that the file did not change are not written. */
  updated: number;
}

export interface Preview extends Imported {
  /** `field` is null for a column that is left out; `known` is false until that has been chosen. */
  columns: { header: string; field: string | null; known: boolean; samples: string[] }[];
  question: { about: keyof Answers; text: string } | null;
  problems: Problem[];
  /** False when the file goes on beyond the rows that were looked at. */
  whole: boolean;
  /** The file is not Unicode, and nothing in it can prove which encoding it is. */
  guessedEncoding: boolean;
}

/** A larger file becomes a job, and so does one of several batches. */
const AT_ONCE_BYTES = 2 * 2 ** 20;

async function open(
  actor: ApiActor,
  model: ModelDescription,
  file: Bytes,
  { mapping = {}, encoding }: ImportOptions,
): Promise<Sheet> {
  for (const role of [model.access.read, model.access.write]) RoleRegistry.assert(actor, role);
  return readSheet(
    await decodeFile(file, encoding),
    headerMatcher(model, (field) => labelsOf(model, field), mapping),
  );
}

async function firstBatchOf(sheet: Sheet): Promise<Batch> {
  for await (const batch of sheet.batches()) return batch;
  return { rows: [], last: true };
}

/** It reads the file twice, and holds one batch of it at a time. */
async function write(
  model: ModelDescription,
  sheet: Sheet,
  options: ImportOptions,
  progress: (share: number) => void,
): Promise<Imported> {
  const survey = await surveyOf(sheet.columns, sheet.batches());
  const problems = headerProblems(model, sheet, survey);
  if (problems.length > 0) throw refusalOf(problems);
  const read = rowReader(model, sheet, survey, options, problems);
  const ownLinks = survey.batches > 1 ? new OwnLinks(model) : undefined;
  const counts = { created: 0, updated: 0 };
  try {
    for await (const { rows } of sheet.batches()) {
      const plan = await planWrites(model, sheet.columns, await read(rows, ownLinks), problems);
      if (problems.length > MAX_PROBLEMS) break;
      // After the first problem it only looks for more.
      if (problems.length === 0) await applyPlan(model, sheet.columns, plan);
      counts.created += plan.creates.length;
      counts.updated += plan.matched;
      progress((counts.created + counts.updated) / survey.rows);
    }
    for await (const updates of (problems.length === 0 && ownLinks?.rest(problems)) || []) {
      if (problems.length > MAX_PROBLEMS) break;
      if (problems.length === 0) await applyPlan(model, sheet.columns, { creates: [], updates });
    }
  } finally {
    ownLinks?.close();
  }
  if (problems.length > 0) throw refusalOf(problems);
  return counts;
}

export class ImportService {
  /** All rows or none. */
  public static async run(
    actor: ApiActor,
    model: ModelDescription,
    file: Bytes,
    options: ImportOptions,
    progress: (share: number) => void,
  ): Promise<ServiceResponse<Imported>> {
    return transact(actor, async () => write(model, await open(actor, model, file, options), options, progress));
  }

  /** Imports a small file now, and gives the job for a large one. */
  public static async start(
    actor: ApiActor,
    model: ModelDescription,
    file: Bytes,
    options: ImportOptions,
  ): Promise<ServiceResponse<Imported | { jobId: string }>> {
    return transact(actor, async () => {
      const sheet = await open(actor, model, file, options);
      const first = await firstBatchOf(sheet);
      if (file.size <= AT_ONCE_BYTES && first.last) return write(model, sheet, options, () => undefined);
      const problems = headerProblems(model, sheet, await surveyOf(sheet.columns, [first]));
      if (problems.length > 0) throw refusalOf(problems);
      // Outside the transaction, so that the sweeper knows of the bytes even if that is undone.
      const stored = await withScope({ transaction: null }, () =>
        StoringService.store(actor, { name: 'import.csv', type: 'text/csv' }, file.stream()),
      );
      return { jobId: (await jobs.enqueue('csv.import', { model: model.key, fileId: unwrap(stored).id, options })).id };
    });
  }

  /** How the first rows would be read. It writes nothing, so what hooks and unique fields say comes only later. */
  public static async preview(
    actor: ApiActor,
    model: ModelDescription,
    file: Bytes,
    options: ImportOptions,
  ): Promise<ServiceResponse<Preview>> {
    return respond(actor, async () => {
      const preview: Preview = {
        columns: [],
        question: null,
        problems: [],
        created: 0,
        updated: 0,
        whole: true,
        guessedEncoding: await isGuessed(file),
      };
      try {
        const sheet = await open(actor, model, file, options);
        const { rows, last } = await firstBatchOf(sheet);
        preview.whole = last;
        preview.columns = sheet.columns.flatMap(({ header, field, known }, at) => {
          const samples = rows.flatMap(({ cells }) => cells[at]?.slice(0, 60).toWellFormed() || []).slice(0, 3);
          return header || samples.length > 0
            ? { header, field: field?.key ?? null, known: known || samples.length === 0, samples }
            : [];
        });
        const survey = await surveyOf(sheet.columns, [{ rows, last }]);
        const problems = headerProblems(model, sheet, survey);
        const read = problems.length === 0 ? rowReader(model, sheet, survey, options, problems) : undefined;
        // What a cell names may stand further down.
        const ownLinks = last ? undefined : new OwnLinks(model);
        const drafts = await read?.(rows, ownLinks).finally(() => ownLinks?.close());
        const planned = drafts && (await planWrites(model, sheet.columns, drafts, problems));
        return ok({
          ...preview,
          problems: sorted(problems),
          created: planned?.creates.length ?? 0,
          updated: planned?.matched ?? 0,
        });
      } catch (error) {
        if (error instanceof Question) return ok({ ...preview, question: { about: error.about, text: error.text } });
        throw error;
      }
    });
  }
}
