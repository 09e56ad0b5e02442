import type { IncomingMessage, ServerResponse } from 'node:http';
import { CALLER_LEFT, runOperation, type Operation } from '@/lib/core/context';
import { logger } from '@/lib/core/logger';
import { measurements } from '@/lib/core/measurements';
import { traced, type Span, type SpanStart } from '@/lib/core/tracing';

/** As nginx logs it. */
const STATUS_LEFT = 499;

const answered = new WeakMap<ServerResponse, number>();

/** A streamed answer lasts as long as its reader likes, so its time counts only until here. */
export function markAnswered(response: ServerResponse): void {
  answered.set(response, performance.now());
}

// Never the query: it may hold a token or what someone searched for.
function note(method: string, status: number, ms: number, operation: Operation, span?: Span): void {
  const { correlationId, actor, path, route = 'unmatched' } = operation;
  const teamId = actor?.teamId ?? null;
  logger.info(
    { correlationId, actor: actor?.id, team: teamId ?? undefined, ms: Math.round(ms) },
    `${method} ${path} ${status}`,
  );
  measurements.emit('request', { method, route, status, ms, teamId });
  span?.update({
    name: `${method} ${route}`,
    attributes: { 'http.route': route, 'http.response.status_code': status, 'nexus.team_id': teamId ?? undefined },
    failed: status >= 500,
  });
}

/** Runs `serve` as the request's operation, and logs, measures and traces it. A read is stopped when its caller goes. */
export function followRequest(
  request: IncomingMessage,
  response: ServerResponse,
  operation: Operation,
  serve: () => unknown,
): void {
  const { method = 'GET', headers } = request;
  const started = performance.now();
  const reading = method === 'GET' || method === 'HEAD' ? new AbortController() : undefined;
  const start = (): SpanStart => ({
    name: method,
    kind: 'server',
    attributes: { 'http.request.method': method, 'nexus.correlation_id': operation.correlationId },
    parent: headers['traceparent']?.toString(),
  });
  void traced(
    start,
    (span) =>
      new Promise<void>((resolve) => {
        response.once('close', () => {
          const status = response.headersSent ? response.statusCode : STATUS_LEFT;
          if (!response.writableEnded) reading?.abort(CALLER_LEFT);
          note(method, status, (answered.get(response) ?? performance.now()) - started, operation, span);
          resolve();
        });
        void runOperation(operation, serve, reading?.signal);
      }),
  );
}
