import { Counter, Gauge, Registry } from 'prom-client';
import { agentStatuses, catalog, supervisorStatuses } from '@nexus/agent';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond } from '@/lib/api/service-response';
import { addTrafficMetrics } from '../traffic/metrics.js';

type Reading = [labels: Record<string, string>, value: number];

export class MetricsService {
  /** In Prometheus's text format. It is read from the database, so every web server gives the same answer. */
  public static async read(actor: ApiActor): Promise<ServiceResponse<string>> {
    return respond(actor, async () => {
      const all = await agentStatuses([...catalog.processors.keys(), ...catalog.agents.keys()]);
      const [types, agents] = [
        all.filter(({ name }) => !catalog.agents.has(name)),
        all.filter(({ name }) => catalog.agents.has(name)),
      ];
      const alive = (await supervisorStatuses()).filter((supervisor) => supervisor.alive);
      const children = alive.flatMap(({ host, pid, children: own }) =>
        own.map((child) => ({ child, labels: { supervisor: `${host}:${pid}`, process: child.name } })),
      );

      const registry = new Registry();
      const add = (name: string, help: string, readings: Reading[]): void => {
        const settings = {
          name: `nexus_${name}`,
          help,
          labelNames: Object.keys(readings[0]?.[0] ?? {}),
          registers: [registry],
        };
        const metric = name.endsWith('_total') ? new Counter(settings) : new Gauge(settings);
        for (const [labels, value] of readings) metric.inc(labels, value);
      };
      const states = ['ready', 'delayed', 'running', 'dead'] as const;
      const outcomes = ['completed', 'failed'] as const;
      add(
        'jobs',
        'Jobs in each state.',
        types.flatMap((one) => states.map((state): Reading => [{ type: one.name, state }, one[state]])),
      );
      add(
        'job_oldest_ready_seconds',
        'How long the oldest ready job has waited.',
        types.map((one) => [{ type: one.name }, one.oldestSeconds]),
      );
      add(
        'job_attempts_total',
        'Attempts that have ended.',
        types.flatMap((one) => outcomes.map((outcome): Reading => [{ type: one.name, outcome }, one[outcome]])),
      );
      add(
        'job_wait_seconds_total',
        'Time from ready to started, over those attempts.',
        types.map((one) => [{ type: one.name }, one.waitSeconds]),
      );
      add(
        'job_run_seconds_total',
        'Time spent running, over those attempts.',
        types.map((one) => [{ type: one.name }, one.runSeconds]),
      );
      add(
        'agent_ticks_total',
        'Ticks of persistent agents.',
        agents.flatMap((one) => outcomes.map((outcome): Reading => [{ agent: one.name, outcome }, one[outcome]])),
      );
      add(
        'paused',
        'Whether a job type or agent is paused.',
        all.map(({ name, paused }) => [{ name }, Number(paused)]),
      );
      add('supervisors', 'Supervisors that are reporting.', [[{}, alive.length]]);
      add(
        'process_up',
        'Whether a supervised process is running.',
        children.map(({ labels, child }) => [labels, Number(child.state === 'running')]),
      );
      add(
        'process_restarts_total',
        'Restarts of a supervised process.',
        children.map(({ labels, child }) => [labels, child.restarts]),
      );
      add(
        'process_crash_loop',
        'Whether it keeps dying soon after it starts.',
        children.map(({ labels, child }) => [labels, Number(child.crashLoop)]),
      );
      await addTrafficMetrics(registry);
      return ok(await registry.metrics());
    });
  }
}
