import { Backlog } from '@/lib/server';
import type { FieldDescription, ModelDescription } from '@/lib/models/description';
import { parseInput, schemasOf } from '@/lib/models/model-schemas';
import type { Problem } from '../domain/problems.js';
import { Unreadable } from '../domain/questions.js';
import { LinkFinder, NoSuchRecord } from './links.js';
import type { Write } from './plan-writes.js';

interface OwnLink {
  line: number;
  id: string;
  key: string;
  header: string;
  cells: string[];
  /** Its target was not there yet, so it has not been made. */
  postponed: boolean;
}

/**
 * Where a model refers to itself, a cell may name a row of a later batch, or share its name with one. So all such
 * cells are looked up again once every row is there.
 */
export class OwnLinks {
  private readonly model: ModelDescription;
  private readonly links = new Backlog<OwnLink>();

  public constructor(model: ModelDescription) {
    this.model = model;
  }

  public add(link: OwnLink): void {
    this.links.push(link);
  }

  /** The links that are still to be made, in batches. */
  public async *rest(problems: Problem[]): AsyncGenerator<Write[]> {
    const { model } = this;
    for (const batch of this.links.drain()) {
      for (const [key, links] of Map.groupBy(batch, (link) => link.key)) {
        const finder = new LinkFinder(model.fields.find((field) => field.key === key) as FieldDescription);
        await finder.load(links.flatMap(({ cells }) => cells));
        yield links.flatMap(({ line, id, header, cells, postponed }): Write[] => {
          const found = finder.find(cells);
          if (!(found instanceof Unreadable))
            return postponed ? [{ line, id, data: parseInput(model, schemasOf(model).update, { [key]: found }) }] : [];
          // One that was found before has only been renamed since.
          if (postponed || !(found instanceof NoSuchRecord))
            problems.push({ line, column: header, message: found.message });
          return [];
        });
      }
    }
  }

  public close(): void {
    this.links.close();
  }
}
