import { ApiError } from '@/lib/core/errors';

/** What a file may leave open. Each is also the parameter that settles it. */
export interface Answers {
  encoding?: string | undefined;
  dateOrder?: 'day-first' | 'month-first' | undefined;
  decimalMark?: 'point' | 'comma' | undefined;
  timeZone?: string | undefined;
}

/** The file can be read in more than one way, and guessing could be wrong. */
export class Question extends ApiError {
  public readonly about: keyof Answers;
  /** Without the advice on how to answer over the API. */
  public readonly text: string;

  public constructor(about: keyof Answers, text: string, answers: string) {
    const message = `${text} Add ${answers}.`;
    super('invalid', message, { [about]: message });
    this.about = about;
    this.text = text;
  }
}

/** One cell that cannot be read. */
export class Unreadable extends Error {}
