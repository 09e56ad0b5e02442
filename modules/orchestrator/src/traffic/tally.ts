export const BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, Infinity];

/** What is kept for a stretch of time: of all requests, of one route's, or of one team's. */
export interface Sample {
  kind: 'all' | 'route' | 'team';
  name: string;
  requests: number;
  failed: number;
  ms: number;
  maxMs: number;
  /** How long it held connections, and how long it waited for them. */
  databaseMs: number;
  waitMs: number;
  lagMs: number;
}

/** A sum since the first start. `bucket` counts what took at most that many seconds, and more than the bound before. */
export interface Total {
  name: string;
  labels: string;
  value: number;
}

const NOTHING = { requests: 0, failed: 0, ms: 0, maxMs: 0, databaseMs: 0, waitMs: 0, lagMs: 0 };

/** What one process has measured and not yet stored. */
export class Tally {
  public readonly totals = new Map<string, Total>();
  public readonly samples = new Map<string, Sample>();

  /** `labels` are the values, with spaces between them. */
  public count(name: string, labels = '', value = 1): void {
    const key = `${name} ${labels}`;
    const total = this.totals.get(key);
    if (total) total.value += value;
    else this.totals.set(key, { name, labels, value });
  }

  public observe(name: string, ms: number, labels = ''): void {
    this.count(`${name}_bucket`, `${BUCKETS.findIndex((bound) => ms <= bound * 1000)} ${labels}`);
    this.count(`${name}_sum`, labels, ms / 1000);
  }

  public sample(kind: Sample['kind'], name = ''): Sample {
    const key = `${kind} ${name}`;
    if (!this.samples.has(key)) this.samples.set(key, { kind, name, ...NOTHING });
    return this.samples.get(key) as Sample;
  }
}
