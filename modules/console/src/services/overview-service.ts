import { agentStatuses, catalog, readSamples, runScheduleNow, setPaused, supervisorStatuses } from '@nexus/agent';
import type { AgentStatus, Sample, SupervisorStatus } from '@nexus/agent';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond, transact } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { logger } from '@/lib/core/logger';

export interface AgentRow extends AgentStatus {
  /** `removed` has jobs left, and no processor. */
  kind: 'processor' | 'agent' | 'removed';
  /** Whether any supervisor has a process up for it. */
  served: boolean;
}

export interface Overview {
  /** By the server's clock, since the viewer's may be off. */
  now: string;
  agents: AgentRow[];
  supervisors: SupervisorStatus[];
  samples: Sample[];
}

const POINTS = 60;

export class OverviewService {
  public static async read(actor: ApiActor, minutes: number): Promise<ServiceResponse<Overview>> {
    return respond(actor, async () => {
      const { processors, agents } = catalog;
      const [statuses, supervisors, samples] = await Promise.all([
        agentStatuses([...processors.keys(), ...agents.keys()]),
        supervisorStatuses(),
        readSamples((minutes * 60) / POINTS, POINTS),
      ]);
      const up = supervisors
        .flatMap(({ alive, children }) => (alive ? children : []))
        .filter(({ state }) => state === 'running');
      const served = new Set(up.flatMap((child) => (child.kind === 'jobs' ? child.types : child.name)));
      const rows = statuses.map((status): AgentRow => ({
        ...status,
        kind: processors.has(status.name) ? 'processor' : agents.has(status.name) ? 'agent' : 'removed',
        served: served.has(status.name),
      }));
      return ok({ now: clock.now().toISOString(), agents: rows, supervisors, samples });
    });
  }

  public static async control(
    actor: ApiActor,
    name: string,
    verb: 'pause' | 'resume' | 'run',
  ): Promise<ServiceResponse<null>> {
    return transact(actor, async () => {
      await (verb === 'run' ? runScheduleNow(name) : setPaused(name, verb === 'pause'));
      logger.info({ actor: actor.id, name, verb }, 'An operator steered an agent');
      return null;
    });
  }
}
