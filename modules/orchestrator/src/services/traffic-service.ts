import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { runStatement } from '@/lib/core/db';
import { COARSE_SECONDS, flush, OF_PLATFORM, STEP_SECONDS } from '../traffic/recorder.js';
import type { Sample } from '../traffic/tally.js';

type Figures = Omit<Sample, 'kind' | 'name'>;

export interface Traffic {
  /** Of all requests, the oldest first. `lagMs` is null where no web process was up. */
  samples: (Omit<Figures, 'lagMs'> & { at: string; lagMs: number | null })[];
  /** The slowest, by their mean. */
  routes: (Figures & { name: string })[];
  /** Those that held connections the longest, their jobs included. `name` is a team's id. */
  teams: (Figures & { name: string; title: string | null })[];
}

const [POINTS, ROWS] = [60, 10];

const FIGURES = `coalesce(sum(requests), 0)::float8 AS requests, coalesce(sum(failed), 0)::float8 AS failed, coalesce(sum(ms), 0) AS ms,
  coalesce(max(max_ms), 0) AS "maxMs", coalesce(sum(database_ms), 0) AS "databaseMs", coalesce(sum(wait_ms), 0) AS "waitMs", max(lag_ms) AS "lagMs"`;

const SAMPLES = `SELECT to_json(start) AS at, ${FIGURES}
  FROM make_interval(secs => $1) step, date_bin(step, now(), 'epoch') latest, generate_series(latest - step * ${POINTS - 1}, latest, step) start
  LEFT JOIN nexus.traffic_sample ON kind = 'all' AND at >= start AND at < start + make_interval(secs => $1) GROUP BY start ORDER BY start`;

const topOf = (kind: string, order: string): string => `SELECT name, ${FIGURES} FROM nexus.traffic_sample
  WHERE kind = '${kind}' AND at > now() - make_interval(secs => $1 + ${COARSE_SECONDS}) GROUP BY name ORDER BY ${order} DESC LIMIT ${ROWS}`;

const ROUTES = topOf('route', 'sum(ms) / sum(requests)');
const TEAMS = `SELECT top.*, (SELECT name FROM "Team" WHERE id = top.name::uuid) AS title FROM (${topOf('team', 'sum(database_ms)')}) top`;

async function rowsOf<Row extends object>(text: string, seconds: number): Promise<Row[]> {
  return (await asSystem(OF_PLATFORM, () => runStatement<Row>({ text, values: [seconds] }))).rows;
}

export class TrafficService {
  /** For operators. */
  public static read(actor: ApiActor, minutes: number): Promise<ServiceResponse<Traffic>> {
    return respond(actor, async () => {
      await flush();
      const seconds = minutes * 60;
      return ok({
        samples: await rowsOf(SAMPLES, Math.ceil(seconds / POINTS / STEP_SECONDS) * STEP_SECONDS),
        routes: await rowsOf(ROUTES, seconds),
        teams: await rowsOf(TEAMS, seconds),
      });
    });
  }
}
