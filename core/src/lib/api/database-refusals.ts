import { ApiError, invalidFields } from '@/lib/core/errors';
import { allModels, describe } from '@/lib/schema/catalog';
import type { FieldDescription, ModelDescription } from '@/lib/schema/description';
import { mayRead } from './may-read.js';
import { nounOf } from '@/lib/schema/words';

/** What Prisma's errors and pg's own carry of PostgreSQL's answer. */
interface DatabaseFailure {
  code?: string;
  constraint?: string;
  cause?: Cause;
  meta?: { driverAdapterError?: { cause?: Cause } };
}

interface Cause {
  originalCode?: string;
  constraint?: { index?: string };
}

export function noSuchTarget(field: FieldDescription): ApiError {
  return invalidFields({ [field.key]: `There is no such ${nounOf(describe(field.target).name)}.` });
}

export function stillReferenced(by: ModelDescription | undefined): ApiError {
  const users = by && mayRead(by) ? nounOf(by.plural) : 'other records';
  return new ApiError('referenced', `There are ${users} that still refer to this. Change or delete them first.`);
}

function constraintRefusal(state: string, name: string, linking: boolean): ApiError {
  const model = allModels().find(({ constraints }) => Object.hasOwn(constraints, name));
  const fields = model?.fields.filter(({ key }) => model.constraints[name]?.includes(key)) ?? [];
  if (state === '23505') {
    if (!model) return new ApiError('duplicate', 'That already exists.');
    const message = `Another ${nounOf(model.name)} has this ${fields.map((field) => nounOf(field.name)).join(' and ')}.`;
    return new ApiError('duplicate', message, Object.fromEntries(fields.map(({ key }) => [key, message])));
  }
  if (linking && fields[0]) return noSuchTarget(fields[0]);
  return stillReferenced(model);
}

/** Turns the database errors that a caller can cause into refusals. None repeats SQL or a value. */
export function databaseRefusal(error: unknown, during?: 'linking'): ApiError | undefined {
  if (!(error instanceof Error)) return undefined;
  const failure = error as DatabaseFailure;
  const cause = failure.meta?.driverAdapterError?.cause ?? failure.cause;
  const state = cause?.originalCode ?? failure.code ?? '';
  const refuse = (code: ApiError['code'], message: string): ApiError =>
    new ApiError(code, message, undefined, { cause: error });

  switch (state) {
    case '23505':
    case '23503':
    case '23001':
      return constraintRefusal(state, cause?.constraint?.index ?? failure.constraint ?? '', during === 'linking');
    case '23514':
    case '23P01':
      return refuse('invalid', 'A rule of the database refuses these values.');
    case '42501':
      return refuse('forbidden', 'You may not write this row.');
    case '22003':
      return refuse('invalid', 'A number is out of range.');
    case '54000':
      return refuse('invalid', 'A value is too long for a field that is indexed or unique.');
    case '40001':
    case '40P01':
      return refuse('unavailable', 'Another change got in the way. Try again.');
    case '57014':
      return refuse('unavailable', 'The query took too long. Narrow it, or try again.');
    case '53100':
      return refuse('unavailable', 'The database’s disk is full, so nothing was saved.');
    case 'P2025':
      return refuse('not_found', 'There is no such record.');
    case 'unavailable':
      return refuse('unavailable', 'The database is not available. Try again shortly.');
    default:
      return undefined;
  }
}
