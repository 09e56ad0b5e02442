import type { ReactNode } from 'react';
import type { Sample } from '@nexus/agent';
import { formatNumber } from '@/lib/i18n/format';
import { Chart } from './chart.js';
import { duration, t } from './words.js';

export function Charts({ samples, ready }: { samples: Sample[]; ready: number }): ReactNode {
  const sum = (of: (sample: Sample) => number): number => samples.reduce((total, sample) => total + of(sample), 0);
  const [completed, failed] = [sum((one) => one.completed), sum((one) => one.failed)];
  const waited = sum((one) => (one.waitMs ?? 0) * (one.completed + one.failed));
  const step = duration(Date.parse(samples[1]?.at ?? '') - Date.parse(samples[0]?.at ?? ''));
  return (
    <div className="grid gap-3 lg:grid-cols-3">
      <Chart
        title={t('Throughput')}
        figure={formatNumber(completed)}
        caption={failed > 0 ? t('completed, {{count}} attempts failed', { count: failed }) : t('completed')}
        points={samples.map((one) => ({ at: one.at, value: one.completed + one.failed, bad: one.failed }))}
        format={formatNumber}
        explain={({ bad = 0 }) => t('in {{step}}, {{count}} failed', { step, count: bad })}
        testId="throughput"
      />
      <Chart
        title={t('Queue depth')}
        figure={formatNumber(ready)}
        caption={t('ready now')}
        points={samples.map(({ at, ready: value }) => ({ at, value }))}
        format={formatNumber}
        testId="depth"
      />
      <Chart
        title={t('Wait')}
        figure={completed + failed > 0 ? duration(waited / (completed + failed)) : '—'}
        caption={t('mean, from ready to started')}
        points={samples.map(({ at, waitMs: value }) => ({ at, value }))}
        format={duration}
        testId="wait"
      />
    </div>
  );
}
