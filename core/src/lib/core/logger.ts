import { pino, type DestinationStream, type Logger } from 'pino';
import { CALLER_LEFT, currentScope } from './context.js';

const WARN = 40;

async function destination(): Promise<DestinationStream> {
  // Lines go out in batches, and at exit, which spares each request a system call.
  // A pipe keeps up to 4096 bytes in one piece, so the lines of several processes do not mix.
  if (!process.stdout.isTTY)
    return pino.destination({ sync: false, minLength: 3072, maxWrite: 4096, periodicFlush: 50 });
  const { default: pretty } = await import('pino-pretty');
  return pretty({ sync: true, singleLine: true, ignore: 'pid', translateTime: 'SYS:HH:MM:ss' });
}

/** Leaves out an error's other properties: a database error carries the row's values, hidden ones included. */
export function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return { message: String(error) };
  const cause = error.cause instanceof Error ? error.cause.message : undefined;
  return { type: error.name, message: error.message, stack: error.stack, cause };
}

/** JSON lines, or readable ones on a terminal. Each carries the current correlation id. */
export const logger: Logger = pino(
  {
    base: { pid: process.pid },
    serializers: { err: describeError },
    mixin: () => ({ correlationId: currentScope().operation?.correlationId }),
    hooks: {
      // A read that was stopped fails in all sorts of ways, inside libraries too, and none is a fault.
      logMethod(given, method, level) {
        (level >= WARN && currentScope().signal?.reason === CALLER_LEFT ? this.debug : method).apply(this, given);
      },
    },
  },
  await destination(),
);
