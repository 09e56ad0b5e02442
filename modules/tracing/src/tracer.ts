import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  defaultTextMapGetter,
  defaultTextMapSetter,
  ROOT_CONTEXT,
  SpanKind,
  SpanStatusCode,
  trace,
  type Context,
} from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from '@opentelemetry/resources';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import type { Span, SpanStart, Tracer } from '@/lib/server';

interface Target {
  url: string;
  protocol: 'http/json' | 'http/protobuf';
  service: string;
}

const KINDS = { server: SpanKind.SERVER, client: SpanKind.CLIENT, consumer: SpanKind.CONSUMER };
const UNTRACED: Span = { update: () => undefined };
/** A collector that is away must not hold up a stop. */
const CLOSE_MS = 2000;

/** It is not made the process's global one, or libraries would add spans of their own, with people's data in them. */
export async function openTracer({ url, protocol, service }: Target): Promise<Tracer & { close(): Promise<void> }> {
  const { OTLPTraceExporter } = await (protocol === 'http/json'
    ? import('@opentelemetry/exporter-trace-otlp-http')
    : import('@opentelemetry/exporter-trace-otlp-proto'));
  const provider = new BasicTracerProvider({
    resource: defaultResource()
      .merge(resourceFromAttributes({ 'service.name': service, 'process.pid': process.pid }))
      .merge(detectResources({ detectors: [envDetector] })),
    spanProcessors: [new BatchSpanProcessor(new OTLPTraceExporter({ url }))],
  });
  const [tracer, propagator] = [provider.getTracer('nexus'), new W3CTraceContextPropagator()];
  const current = new AsyncLocalStorage<Context>();

  async function run<T>({ name, kind, attributes, parent }: SpanStart, work: (span: Span) => Promise<T>): Promise<T> {
    const context =
      kind === 'client'
        ? current.getStore()
        : propagator.extract(ROOT_CONTEXT, { traceparent: parent }, defaultTextMapGetter);
    // Upkeep that no request or job asked for would drown the rest.
    if (!context) return work(UNTRACED);
    const span = tracer.startSpan(name, { kind: KINDS[kind], attributes }, context);
    const update: Span['update'] = (changes) => {
      span.updateName(changes.name ?? name).setAttributes(changes.attributes ?? {});
      if (changes.failed) span.setStatus({ code: SpanStatusCode.ERROR });
    };
    try {
      return await current.run(trace.setSpan(context, span), () => work({ update }));
    } catch (error) {
      // Its kind alone: a message may quote a value.
      update({ failed: true, attributes: { 'error.type': error instanceof Error ? error.name : 'unknown' } });
      throw error;
    } finally {
      span.end();
    }
  }

  return {
    trace: run,
    traceparent() {
      const headers: { traceparent?: string } = {};
      propagator.inject(current.getStore() ?? ROOT_CONTEXT, headers, defaultTextMapSetter);
      return headers.traceparent;
    },
    close: () => Promise.race([provider.shutdown().catch(() => undefined), sleep(CLOSE_MS, undefined, { ref: false })]),
  };
}
