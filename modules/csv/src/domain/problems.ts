import { ApiError } from '@/lib/core/errors';

export interface Problem {
  line: number;
  /** Its header. Null when it is about the whole line. */
  column: string | null;
  message: string;
}

export const MAX_PROBLEMS = 100;
const IN_MESSAGE = 5;

const placeOf = ({ line, column }: Problem): string => `line ${line}${column === null ? '' : `, column ${column}`}`;

export function sorted(problems: Problem[]): Problem[] {
  return problems.toSorted((a, b) => a.line - b.line).slice(0, MAX_PROBLEMS);
}

export function refusalOf(all: Problem[]): ApiError {
  const problems = sorted(all);
  const told = problems.slice(0, IN_MESSAGE).map((problem) => `On ${placeOf(problem)}: ${problem.message}`);
  const more = all.length > IN_MESSAGE ? ' There is more.' : '';
  return new ApiError(
    'invalid',
    `Nothing was imported. ${told.join(' ')}${more}`,
    Object.fromEntries(problems.map((problem) => [placeOf(problem), problem.message])),
  );
}
