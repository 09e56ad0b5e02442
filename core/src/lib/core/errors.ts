import type { ErrorBody, ErrorCode } from '@nexus/sdk';

/** A refusal that the caller may see. Its code decides the HTTP status. */
export class ApiError extends Error {
  public override readonly name: string = 'ApiError';
  public readonly code: ErrorCode;
  public readonly fields: Record<string, string> | undefined;

  public constructor(code: ErrorCode, message: string, fields?: Record<string, string>, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.fields = fields;
  }

  public toBody(): ErrorBody {
    return { code: this.code, message: this.message, ...(this.fields && { fields: this.fields }) };
  }
}

/** Thrown by a filter to stop an operation. The caller gets a 400 with this message. */
export class Veto extends ApiError {
  public override readonly name = 'Veto';

  public constructor(message: string, fields?: Record<string, string>) {
    super('vetoed', message, fields);
  }
}

export class RateLimited extends ApiError {
  public readonly retryAfterSeconds: number;

  public constructor(retryAfterSeconds: number) {
    const wait = retryAfterSeconds > 90 ? `${Math.ceil(retryAfterSeconds / 60)} minutes` : `${retryAfterSeconds} s`;
    super('rate_limited', `Too many requests. Try again in ${wait}.`);
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** A 400 whose message repeats what `fields` says, for callers that show only the message. */
export function invalidFields(fields: Record<string, string>): ApiError {
  const message = Object.entries(fields).map(([name, problem]) => (name ? `${name}: ${problem}` : problem));
  return new ApiError('invalid', message.join(' '), fields);
}

/** The refusal for a write that the file system had no room for. */
export function diskFull(error: unknown): ApiError | undefined {
  const { code = '' } = (error ?? {}) as { code?: string };
  if (!['ENOSPC', 'EDQUOT'].includes(code)) return undefined;
  return new ApiError('unavailable', 'The server’s disk is full, so nothing was saved.', undefined, { cause: error });
}

export { messageOf, SetupError } from './setup-error.js';
