import { jobs } from '@nexus/agent';
import { StoringService } from '@modules/files';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact, unwrap } from '@/lib/api/service-response';
import { withScope } from '@/lib/core/context';
import type { ModelDescription } from '@/lib/models/description';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { headerMatcher } from '../domain/columns.js';
import { decodeFile, isGuessed } from '../domain/decode.js';
import { refusalOf, sorted, type Problem } from '../domain/problems.js';
import { Question, type Answers } from '../domain/questions.js';
import type { ImportOptions } from '../options.js';
import { applyPlan } from './apply-plan.js';
import { draftRows, headerProblems } from './rows-from-cells.js';
import { labelsOf } from './labels.js';
import { planWrites, type Plan } from './plan-writes.js';
import { readSheet, type Sheet } from './sheet.js';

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

/** Beyond either, a file becomes a job. */
export const AT_ONCE = { bytes: 2 * 2 ** 20, rows: 5000 };

function open(
  actor: ApiActor,
  model: ModelDescription,
  bytes: Uint8Array,
  { mapping = {}, encoding }: ImportOptions,
  limit?: number,
): Promise<Sheet> {
  for (const role of [model.access.read, model.access.write]) RoleRegistry.assert(actor, role);
  return readSheet(
    decodeFile(bytes, encoding),
    headerMatcher(model, (field) => labelsOf(model, field), mapping),
    limit,
  );
}

async function plan(model: ModelDescription, sheet: Sheet, options: ImportOptions, problems: Problem[]): Promise<Plan> {
  return planWrites(model, sheet.columns, await draftRows(model, sheet, options, problems), problems);
}

async function write(
  model: ModelDescription,
  sheet: Sheet,
  options: ImportOptions,
  progress: (share: number) => void,
): Promise<Imported> {
  const problems = headerProblems(model, sheet);
  const planned = problems.length === 0 ? await plan(model, sheet, options, problems) : undefined;
  if (!planned || problems.length > 0) throw refusalOf(problems);
  await applyPlan(model, sheet.columns, planned, progress);
  return { created: planned.creates.length, updated: planned.matched };
}

export class ImportService {
  /** All rows or none. */
  public static async run(
    actor: ApiActor,
    model: ModelDescription,
    bytes: Uint8Array,
    options: ImportOptions,
    progress: (share: number) => void,
  ): Promise<ServiceResponse<Imported>> {
    return transact(actor, async () => write(model, await open(actor, model, bytes, options), options, progress));
  }

  /** Imports a small file now, and gives the job for a large one. */
  public static async start(
    actor: ApiActor,
    model: ModelDescription,
    bytes: Uint8Array<ArrayBuffer>,
    options: ImportOptions,
  ): Promise<ServiceResponse<Imported | { jobId: string }>> {
    return transact(actor, async () => {
      const sheet = await open(actor, model, bytes, options, AT_ONCE.rows + 1);
      if (bytes.length <= AT_ONCE.bytes && sheet.whole) return write(model, sheet, options, () => undefined);
      const problems = headerProblems(model, sheet);
      if (problems.length > 0) throw refusalOf(problems);
      // Outside the transaction, so that the sweeper knows of the bytes even if that is undone.
      const stored = await withScope({ transaction: null }, () =>
        StoringService.store(actor, { name: 'import.csv', type: 'text/csv' }, new Blob([bytes]).stream()),
      );
      return { jobId: (await jobs.enqueue('csv.import', { model: model.key, fileId: unwrap(stored).id, options })).id };
    });
  }

  /** How the first rows would be read. It writes nothing, so what hooks and unique fields say comes only later. */
  public static async preview(
    actor: ApiActor,
    model: ModelDescription,
    bytes: Uint8Array,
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
        guessedEncoding: isGuessed(bytes),
      };
      try {
        const sheet = await open(actor, model, bytes, options, AT_ONCE.rows + 1);
        preview.whole = sheet.whole;
        preview.columns = sheet.columns.flatMap(({ header, field, known }, at) => {
          const samples = sheet.rows.flatMap(({ cells }) => cells[at]?.slice(0, 60).toWellFormed() || []).slice(0, 3);
          return header || samples.length > 0
            ? { header, field: field?.key ?? null, known: known || samples.length === 0, samples }
            : [];
        });
        const problems = headerProblems(model, sheet);
        const planned = problems.length === 0 ? await plan(model, sheet, options, problems) : undefined;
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
