import { ERROR_STATUS, type ErrorBody, type ErrorCode } from './protocol.js';

/** A refusal by the API. Switch on `code`; `message` is written for people. */
export class NexusError extends Error {
  public override readonly name = 'NexusError';
  public readonly code: ErrorCode;
  public readonly status: number;
  public readonly fields: Record<string, string>;
  /** In a batch: which call failed, from 0. */
  public readonly index: number | undefined;
  public readonly correlationId: string | undefined;

  public constructor(body: ErrorBody, options?: ErrorOptions) {
    super(body.message, options);
    this.code = body.code;
    this.status = ERROR_STATUS[body.code];
    this.fields = body.fields ?? {};
    this.index = body.index;
    this.correlationId = body.correlationId;
  }
}

export function isNexusError(error: unknown, code?: ErrorCode): error is NexusError {
  return error instanceof NexusError && (code === undefined || error.code === code);
}
