import pg from 'pg';

/** A statement that the connection has already prepared, or else its text, with its parameters. */
export interface Step {
  statement?: string;
  text?: string;
  values?: string[];
}

interface Wire {
  parse(step: { text: string }): void;
  bind(step: Step): void;
  execute(): void;
}

// The part of pg's query protocol that cursors and streams also build on. Its types leave it out.
interface ProtocolQuery extends pg.Submittable {
  prepare(wire: Wire): void;
  handleDataRow(message: unknown): void;
  handleCommandComplete(message: unknown, wire: Wire): void;
}

type Callback = (error: Error | null, result: pg.QueryResult) => void;

const Query = pg.Query as unknown as new (config: object, values: undefined, callback: Callback) => ProtocolQuery;

/**
 * Sends other statements ahead of a query, in the same packet and before the same Sync. PostgreSQL runs them in
 * one transaction, and skips the query if one of them fails. Their results are dropped.
 */
export class PreludeQuery extends Query {
  private readonly prelude: Step[];
  private unanswered: number;

  public constructor(prelude: Step[], config: pg.QueryConfig, callback: Callback) {
    super({ ...config, queryMode: 'extended' }, undefined, callback);
    this.prelude = prelude;
    this.unanswered = prelude.length;
  }

  public override prepare(wire: Wire): void {
    for (const step of this.prelude) {
      if (step.text) wire.parse({ text: step.text });
      wire.bind(step);
      wire.execute();
    }
    super.prepare(wire);
  }

  public override handleDataRow(message: unknown): void {
    if (this.unanswered === 0) super.handleDataRow(message);
  }

  public override handleCommandComplete(message: unknown, wire: Wire): void {
    if (this.unanswered > 0) this.unanswered--;
    else super.handleCommandComplete(message, wire);
  }
}
