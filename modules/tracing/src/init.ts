import { z } from 'zod';
import { logger } from '@/lib/core/logger';
import { defineSettings } from '@/lib/core/module-settings';
import { HookSystem } from '@/lib/modules/hooks';
import { setTracer } from '@/lib/server';

const settings = defineSettings(
  z.object({
    OTEL_EXPORTER_OTLP_ENDPOINT: z.string().optional(),
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: z.string().optional(),
    OTEL_EXPORTER_OTLP_PROTOCOL: z.string().default('http/json'),
    OTEL_SERVICE_NAME: z.string().default('nexus'),
    OTEL_SDK_DISABLED: z.string().toLowerCase().optional(),
  }),
);

export async function init(): Promise<void> {
  const given = settings();
  const base = given.OTEL_EXPORTER_OTLP_ENDPOINT?.replace(/\/?$/, '/v1/traces');
  const url = given.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ?? base;
  if (!url || given.OTEL_SDK_DISABLED === 'true') return;
  const protocol = given.OTEL_EXPORTER_OTLP_PROTOCOL;
  // These settings may be meant for other programs on the machine, so they never stop start-up.
  if (protocol !== 'http/json' && protocol !== 'http/protobuf')
    return logger.warn('No traces are sent: OTEL_EXPORTER_OTLP_PROTOCOL must be http/json or http/protobuf');
  if (!/^https?:$/.test(URL.parse(url)?.protocol ?? ''))
    return logger.warn('No traces are sent: OTEL_EXPORTER_OTLP_ENDPOINT must look like http://localhost:4318');
  // The libraries are loaded only where they are used.
  const { openTracer } = await import('./tracer.js');
  const tracer = await openTracer({ url, protocol, service: given.OTEL_SERVICE_NAME });
  setTracer(tracer);
  HookSystem.on('platform.stopping', () => {
    setTracer(undefined);
    return tracer.close();
  });
}
