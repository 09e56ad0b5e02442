export type Attributes = Record<string, string | number | undefined>;

export interface SpanStart {
  name: string;
  kind: 'server' | 'client' | 'consumer';
  attributes: Attributes;
  /** The W3C `traceparent` of what caused it elsewhere. A server's or a consumer's span with none begins a trace. */
  parent?: string | undefined;
}

export interface Span {
  update(changes: { name?: string; attributes?: Attributes; failed?: boolean }): void;
}

export interface Tracer {
  /** The span lasts until `work` settles, and is the parent of those that begin inside it. */
  trace<T>(start: SpanStart, work: (span: Span) => Promise<T>): Promise<T>;
  traceparent(): string | undefined;
}

let tracer: Tracer | undefined;

/** A module calls this at start-up. Until one does, tracing costs nothing. */
export function setTracer(next: Tracer | undefined): void {
  tracer = next;
}

export function traced<T>(start: () => SpanStart, work: (span?: Span) => Promise<T>): Promise<T> {
  return tracer ? tracer.trace(start(), work) : work();
}

/** For handing the current trace on, to a job or another server. */
export const traceparent = (): string | undefined => tracer?.traceparent();
