/** Something that an operator or author must put right. Commands print its message alone, with no stack. */
export class SetupError extends Error {
  public override readonly name = 'SetupError';
}

// By name, because the command line and the server bundle each hold a copy of the class.
export function isSetupError(error: unknown): error is SetupError {
  return error instanceof Error && error.name === 'SetupError';
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** For an operator. A refusal keeps its cause from callers. */
export function withCause(error: unknown): string {
  const hidden = error instanceof Error && error.name === 'ApiError' ? error.cause : undefined;
  return hidden ? `${messageOf(error)} Cause: ${messageOf(hidden)}` : messageOf(error);
}
