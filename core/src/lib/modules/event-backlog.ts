import { Backlog } from '@/lib/core/backlog';
import type { Operation } from '@/lib/core/context';
import type { Occurrence } from './hook-types.js';

export interface Dispatched extends Occurrence<unknown> {
  name: string;
}

/** A transaction's events, until its end. An import may have a million. */
export class EventBacklog {
  private readonly events = new Backlog<[name: string, payload: unknown, operation: number]>();
  private readonly operations: Operation[] = [];

  public push({ name, payload, operation }: Dispatched): void {
    if (this.operations.at(-1) !== operation) this.operations.push(operation);
    this.events.push([name, payload, this.operations.length - 1]);
  }

  public *drain(): Generator<Dispatched[]> {
    for (const batch of this.events.drain())
      yield batch.map(([name, payload, at]) => ({ name, payload, operation: this.operations[at] as Operation }));
  }

  public close(): void {
    this.events.close();
  }
}
