export interface Wish {
  tenant: string;
  /** Goes first, and beyond its tenant's share. For one who holds a place already, and cannot give it back until then. */
  urgent?: boolean | undefined;
  signal?: AbortSignal | null | undefined;
  timeoutMs?: number | undefined;
}

interface Waiter {
  tenant: string;
  admit(): void;
}

export class WaitedTooLong extends Error {}

/**
 * Shares out a number of places. A tenant gets one more only while it holds fewer than are free, so one alone has at
 * most half, two have a third each, and there is room left for the next. Of those who wait, whoever holds fewest goes
 * first, and equals take turns.
 */
export class FairQueue {
  public waiting = 0;
  private free: number;
  private readonly held = new Map<string, number>();
  private readonly lines = new Map<string, Set<Waiter>>();
  private readonly urgent = new Set<Waiter>();

  public constructor(places: number) {
    this.free = places;
  }

  public get tenantsWaiting(): number {
    return this.lines.size;
  }

  public heldBy(tenant: string): number {
    return this.held.get(tenant) ?? 0;
  }

  public waitingOf(tenant: string): number {
    return this.lines.get(tenant)?.size ?? 0;
  }

  /** Undefined when there is no need to wait. */
  public take({ tenant, urgent, signal, timeoutMs }: Wish): Promise<void> | undefined {
    if (this.free > (urgent ? 0 : this.heldBy(tenant))) return this.occupy(tenant);
    const line = urgent ? this.urgent : (this.lines.get(tenant) ?? new Set<Waiter>());
    if (!urgent) this.lines.set(tenant, line);
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', onAbort);
        this.waiting--;
        line.delete(waiter);
        if (!urgent && line.size === 0) this.lines.delete(tenant);
      };
      const giveUp = (reason: Error): void => (leave(), reject(reason));
      const onAbort = (): void => giveUp(signal?.reason as Error);
      const timer = timeoutMs ? setTimeout(() => giveUp(new WaitedTooLong()), timeoutMs) : undefined;
      const waiter = { tenant, admit: () => (leave(), resolve()) };
      signal?.addEventListener('abort', onAbort);
      this.waiting++;
      line.add(waiter);
    });
  }

  public give(tenant: string): void {
    this.free++;
    if (this.heldBy(tenant) > 1) this.held.set(tenant, this.heldBy(tenant) - 1);
    else this.held.delete(tenant);
    for (let next = this.next(); next; next = this.next()) {
      this.occupy(next.tenant);
      next.admit();
      const line = this.lines.get(next.tenant);
      if (line && this.lines.delete(next.tenant)) this.lines.set(next.tenant, line);
    }
  }

  private occupy(tenant: string): undefined {
    this.free--;
    this.held.set(tenant, this.heldBy(tenant) + 1);
  }

  private next(): Waiter | undefined {
    if (this.free === 0) return undefined;
    let [chosen, fewest] = [this.urgent, this.urgent.size > 0 ? 0 : this.free];
    for (const [tenant, line] of this.lines) {
      if (fewest === 0) break;
      if (this.heldBy(tenant) < fewest) [chosen, fewest] = [line, this.heldBy(tenant)];
    }
    return chosen.values().next().value;
  }
}
