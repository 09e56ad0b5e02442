import { LRUCache } from 'lru-cache';
import pg from 'pg';

/** What came of statements that were sent together. With an `error`, `results` are of those before the one that failed. */
export interface Outcome {
  results: pg.QueryResult[];
  error?: Error | undefined;
}

// The parts of pg that its cursors and streams also build on. Its types leave them out.
interface Wire {
  stream: { cork(): void; uncork(): void };
  parse(message: { name: string; text: string }): void;
  bind(message: { statement: string; values: unknown[] }): void;
  describe(message: { type: 'P' }): void;
  close(message: { type: 'S'; name: string }): void;
  execute(): void;
  sync(): void;
  sendCopyFail(reason: string): void;
}

interface Result extends pg.QueryResult {
  addFields(fields: pg.FieldDef[]): void;
  parseRow(values: unknown[]): object;
  addCommandComplete(message: unknown): void;
}

const { Result, utils } = pg as unknown as {
  Result: new (rowMode: string | undefined, types: pg.CustomTypesConfig | undefined) => Result;
  utils: { prepareValue(value: unknown): unknown };
};

interface Prepared {
  name: string;
  /** Known from its first run. PostgreSQL refuses to run it once they would differ. */
  fields?: pg.FieldDef[];
}

/** Callers choose their own filters, so the texts are endless. Each costs the server some 50 KB on each connection. */
export const MAX_PREPARED = 300;
/** Each length of one of Prisma's lists is another text. And what a cursor gives is not fixed by the text. */
const USED_ONCE = /IN \(\$\d+,|\), ?\(\$|^\s*(FETCH|EXECUTE)\b/i;

/** The statements that one connection has prepared. The least recently used makes way. */
class PreparedStatements {
  /** To be closed on the server, with whatever is sent next. */
  public readonly evicted: string[] = [];
  public readonly byText = new LRUCache<string, Prepared>({
    max: MAX_PREPARED,
    dispose: ({ name }) => this.evicted.push(name),
  });
  private count = 0;

  public add(text: string): Prepared {
    if (USED_ONCE.test(text)) return { name: '' };
    const prepared = { name: `nexus_${this.count++}` };
    this.byText.set(text, prepared);
    return prepared;
  }
}

const connections = new WeakMap<Wire, PreparedStatements>();

/** Turns values into what goes on the wire. It throws for one that cannot, which must not happen halfway through sending. */
export const serialised = (config: pg.QueryConfig): pg.QueryConfig =>
  config.values ? { ...config, values: config.values.map((value) => utils.prepareValue(value)) } : config;

/**
 * Sends statements in one packet, before one Sync. PostgreSQL runs them in order and in one transaction, and skips the
 * rest once one fails. Their values must be `serialised`.
 */
export class Pipeline implements pg.Submittable {
  private readonly statements: pg.QueryConfig[];
  private readonly settle: (outcome: Outcome) => void;
  private readonly prepared: Prepared[] = [];
  private readonly results: Result[] = [];
  private current: Result | undefined;
  private known: PreparedStatements | undefined;
  private unreadable: Error | undefined;

  public constructor(statements: pg.QueryConfig[], settle: (outcome: Outcome) => void) {
    this.statements = statements;
    this.settle = settle;
  }

  public submit(connection: pg.Connection): void {
    const wire = connection as unknown as Wire;
    this.known = connections.get(wire) ?? new PreparedStatements();
    connections.set(wire, this.known);
    wire.stream.cork();
    for (const name of this.known.evicted.splice(0)) wire.close({ type: 'S', name });
    for (const { text, values = [] } of this.statements) {
      const found = this.known.byText.get(text);
      const prepared = found ?? this.known.add(text);
      if (!found) wire.parse({ name: prepared.name, text });
      wire.bind({ statement: prepared.name, values });
      if (!prepared.fields) wire.describe({ type: 'P' });
      wire.execute();
      this.prepared.push(prepared);
    }
    wire.sync();
    wire.stream.uncork();
  }

  public handleRowDescription({ fields }: { fields: pg.FieldDef[] }): void {
    (this.prepared[this.results.length] as Prepared).fields = fields;
  }

  public handleDataRow({ fields }: { fields: unknown[] }): void {
    try {
      const result = this.result();
      result.rows.push(result.parseRow(fields));
    } catch (error) {
      this.unreadable ??= error as Error;
    }
  }

  public handleCommandComplete(message: unknown): void {
    this.result().addCommandComplete(message);
    this.handleEmptyQuery();
  }

  public handleEmptyQuery(): void {
    this.results.push(this.result());
    this.current = undefined;
  }

  public handleCopyInResponse(wire: Wire): void {
    wire.sendCopyFail('There is nothing to copy from.');
  }

  public handleCopyData(): void {
    this.unreadable ??= new Error('COPY needs a connection of its own.');
  }

  public handleError(error: Error): void {
    // Those that never ran may never have been parsed.
    for (const [at, { text }] of this.statements.entries())
      if (!this.prepared[at]?.fields) this.known?.byText.delete(text);
    // After the last result, it is the implicit commit that has failed.
    this.settle({ results: this.results.length < this.statements.length ? this.results : [], error });
  }

  public handleReadyForQuery(): void {
    this.settle(this.unreadable ? { results: [], error: this.unreadable } : { results: this.results });
  }

  private result(): Result {
    if (this.current) return this.current;
    const at = this.results.length;
    const { rowMode, types } = this.statements[at] as Partial<pg.QueryArrayConfig>;
    this.current = new Result(rowMode, types);
    this.current.addFields(((this.prepared[at] as Prepared).fields ??= []));
    return this.current;
  }
}
