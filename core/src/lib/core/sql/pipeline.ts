import { LRUCache } from 'lru-cache';
import pg from 'pg';
import { serialize } from 'pg-protocol';

/** What came of statements that were sent together. With an `error`, `results` are of those before the one that failed. */
export interface Outcome {
  results: pg.QueryResult[];
  error?: Error | undefined;
}

// The parts of pg that its cursors and streams also build on. Its types leave them out.
interface Wire {
  sendCopyFail(reason: string): void;
}

interface RowParser {
  addFields(fields: pg.FieldDef[]): void;
  parseRow(values: unknown[]): object;
}

const { Result, utils } = pg as unknown as {
  Result: new (rowMode: string | undefined, types: pg.CustomTypesConfig | undefined) => RowParser;
  utils: { prepareValue(value: unknown): unknown };
};

interface Prepared {
  name: string;
  /** Known from its first run. PostgreSQL refuses to run it once they would differ. */
  fields?: pg.FieldDef[];
  /** For plain rows, with pg's own types. */
  parser?: RowParser;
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

  public add({ text, name }: pg.QueryConfig): Prepared {
    if (name === '' || USED_ONCE.test(text)) return { name: '' };
    const prepared = { name: `nexus_${this.count++}` };
    this.byText.set(text, prepared);
    return prepared;
  }
}

const connections = new WeakMap<pg.Connection, PreparedStatements>();

/** Turns values into what goes on the wire. It throws for one that cannot, which must not happen halfway through sending. */
export const serialised = (config: pg.QueryConfig): pg.QueryConfig =>
  config.values ? { ...config, values: config.values.map((value) => utils.prepareValue(value)) } : config;

/**
 * Sends statements in one packet, before one Sync. PostgreSQL runs them in order and in one transaction, and skips the
 * rest once one fails. Their values must be `serialised`. One with an empty `name` is planned afresh each time.
 */
export class Pipeline implements pg.Submittable {
  private readonly statements: pg.QueryConfig[];
  private readonly settle: (outcome: Outcome) => void;
  private readonly prepared: Prepared[] = [];
  private readonly results: pg.QueryResult[] = [];
  private rows: object[] = [];
  private parser: RowParser | undefined;
  private known: PreparedStatements | undefined;
  private unreadable: Error | undefined;

  public constructor(statements: pg.QueryConfig[], settle: (outcome: Outcome) => void) {
    this.statements = statements;
    this.settle = settle;
  }

  public submit(connection: pg.Connection): void {
    this.known = connections.get(connection) ?? new PreparedStatements();
    connections.set(connection, this.known);
    const messages = this.known.evicted.splice(0).map((name) => serialize.close({ type: 'S', name }));
    for (const statement of this.statements) {
      const { text, values = [] } = statement;
      const found = this.known.byText.get(text);
      const prepared = found ?? this.known.add(statement);
      if (!found) messages.push(serialize.parse({ name: prepared.name, text }));
      messages.push(serialize.bind({ statement: prepared.name, values }));
      if (!prepared.fields) messages.push(serialize.describe({ type: 'P' }));
      messages.push(serialize.execute());
      this.prepared.push(prepared);
    }
    messages.push(serialize.sync());
    // A connection that has closed says so itself.
    if (connection.stream.writable) connection.stream.write(Buffer.concat(messages));
  }

  public handleRowDescription({ fields }: { fields: pg.FieldDef[] }): void {
    (this.prepared[this.results.length] as Prepared).fields = fields;
  }

  public handleDataRow({ fields }: { fields: unknown[] }): void {
    try {
      this.rows.push((this.parser ??= this.parserOf(this.results.length)).parseRow(fields));
    } catch (error) {
      this.unreadable ??= error as Error;
    }
  }

  public handleCommandComplete({ text }: { text: string }): void {
    const words = text.split(' ');
    const count = Number(words.length > 1 ? words.at(-1) : NaN);
    const fields = ((this.prepared[this.results.length] as Prepared).fields ??= []);
    this.results.push({
      command: words[0] ?? '',
      rowCount: Number.isNaN(count) ? null : count,
      oid: 0,
      rows: this.rows,
      fields,
    });
    this.rows = [];
    this.parser = undefined;
  }

  public handleEmptyQuery(): void {
    this.handleCommandComplete({ text: '' });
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

  private parserOf(at: number): RowParser {
    const [prepared, { rowMode, types }] = [
      this.prepared[at] as Prepared,
      this.statements[at] as Partial<pg.QueryArrayConfig>,
    ];
    const isPlain = !rowMode && !types;
    if (isPlain && prepared.parser) return prepared.parser;
    const parser = new Result(rowMode, types);
    parser.addFields(prepared.fields ?? []);
    if (isPlain) prepared.parser = parser;
    return parser;
  }
}
