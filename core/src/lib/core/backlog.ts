import { deserialize, serialize } from 'node:v8';
import { Spool } from './spool.js';

/** A list of any length, of which only the end is in memory. Its items must be fit for `structuredClone`. */
export class Backlog<Item> {
  private readonly batchSize: number;
  private readonly spool = new Spool();
  private readonly lengths: number[] = [];
  private last: Item[] = [];

  public constructor(batchSize = 2000) {
    this.batchSize = batchSize;
  }

  public push(item: Item): void {
    if (this.last.length >= this.batchSize) {
      const bytes = serialize(this.last);
      this.spool.append(bytes);
      this.lengths.push(bytes.length);
      this.last = [];
    }
    this.last.push(item);
  }

  /** Gives all in order, once. */
  public *drain(): Generator<Item[]> {
    try {
      let start = 0;
      for (const length of this.lengths) {
        yield deserialize(this.spool.read(start, length)) as Item[];
        start += length;
      }
      if (this.last.length > 0) yield this.last;
    } finally {
      this.close();
    }
  }

  /** For one that will not be drained. */
  public close(): void {
    this.spool.close();
  }
}
