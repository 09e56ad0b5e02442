import type { Metric, Registry } from 'prom-client';
import { asSystem } from '@/lib/core/context';
import { runStatement } from '@/lib/core/db';
import { flush, OF_PLATFORM } from './recorder.js';
import { BUCKETS, type Total } from './tally.js';

interface Value {
  labels: Record<string, string | undefined>;
  value: number;
  metricName?: string;
}

const LAG = `SELECT 'lag', '', coalesce(max(lag_ms), 0) / 1000 FROM nexus.traffic_sample WHERE kind = 'all' AND at > now() - interval '1 minute'`;

function labelled(keys: string[], values: string): Value['labels'] {
  const parts = values.split(' ');
  return Object.fromEntries(keys.map((key, at) => [key, parts[at]]));
}

/** Adds what all processes have measured. Another's last ten seconds may not be in it yet. */
export async function addTrafficMetrics(registry: Registry): Promise<void> {
  await flush();
  const { rows } = await asSystem(OF_PLATFORM, () =>
    runStatement<Total>({ text: `SELECT * FROM nexus.traffic_total UNION ALL ${LAG} ORDER BY 1, 2` }),
  );
  const stored = new Map(rows.map(({ name, labels, value }) => [`${name} ${labels}`, value]));
  const labelsOf = (wanted: string, always: string[]): string[] => [
    ...new Set([...always, ...rows.flatMap(({ name, labels }) => (name === wanted ? labels : []))]),
  ];
  // The library's own classes count for themselves, and cannot be given a histogram's sums.
  const add = (type: string, name: string, help: string, values: Value[]): void =>
    registry.registerMetric({ name, get: () => ({ name, help, type, values }) } as unknown as Metric);

  function plain(type: string, name: string, help: string, source: string, keys: string[], always = ['']): void {
    const valueOf = (labels: string): Value => ({
      labels: labelled(keys, labels),
      value: stored.get(`${source} ${labels}`) ?? 0,
    });
    add(type, name, help, labelsOf(source, always).map(valueOf));
  }

  function histogram(name: string, help: string, source: string, keys: string[]): void {
    const values = labelsOf(`${source}_sum`, keys.length > 0 ? [] : ['']).flatMap((given) => {
      const labels = labelled(keys, given);
      let count = 0;
      const buckets = BUCKETS.map((bound, at) => ({
        metricName: `${name}_bucket`,
        labels: { ...labels, le: bound === Infinity ? '+Inf' : String(bound) },
        value: (count += stored.get(`${source}_bucket ${at} ${given}`) ?? 0),
      }));
      const sum = stored.get(`${source}_sum ${given}`) ?? 0;
      return [
        ...buckets,
        { metricName: `${name}_sum`, labels, value: sum },
        { metricName: `${name}_count`, labels, value: count },
      ];
    });
    add('histogram', name, help, values);
  }

  plain(
    'counter',
    'nexus_http_requests_total',
    'Requests that have ended.',
    'requests',
    ['method', 'route', 'status'],
    [],
  );
  histogram('nexus_http_request_duration_seconds', 'Time until the answer began.', 'duration', ['method', 'route']);
  histogram('nexus_pool_wait_seconds', 'How long web servers waited for a database connection.', 'wait', []);
  plain('counter', 'nexus_pool_waits_given_up_total', 'Waits that timed out, or whose caller left.', 'given_up', []);
  plain('gauge', 'nexus_event_loop_lag_seconds', 'The longest stall of any web process in the last minute.', 'lag', []);
  plain(
    'counter',
    'nexus_storage_errors_total',
    'Failed calls to the file storage.',
    'storage_errors',
    ['operation'],
    ['put', 'get', 'delete', 'list'],
  );
}
