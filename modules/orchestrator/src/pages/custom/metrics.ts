import { prometheusContentType } from 'prom-client';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { MetricsService } from '../../services/metrics-service.js';

export const GET = defineApi(
  async (context) => {
    const text = unwrap(await MetricsService.read(requireActor(context)));
    return new Response(text, { headers: { 'content-type': prometheusContentType, 'cache-control': 'no-store' } });
  },
  { role: 'operator', documented: false },
);
