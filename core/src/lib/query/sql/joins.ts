import type { Link, Path } from '@/lib/schema/links';
import { column, tableOf, type Source, type Statement } from './statement.js';
import { join } from './where.js';

/** The root's table, with the rows that paths lead to beside it. Where the reader can see none, their values are NULL. */
export class Joins {
  public from: string;
  private readonly sql: Statement;
  private readonly joined = new Map<string, Source>();

  public constructor(sql: Statement) {
    this.sql = sql;
    this.from = tableOf(sql.root);
  }

  public column({ links, field }: Path): string {
    return column(
      links.reduce((from, link) => this.cross(from, link), this.sql.root),
      field.key,
    );
  }

  private cross(from: Source, link: Link): Source {
    const key = `${from.alias}.${link.name}`;
    const known = this.joined.get(key);
    if (known) return known;
    const to = join(this.sql, from, link);
    this.from += ` LEFT JOIN ${to.tables} ON ${to.on}`;
    this.joined.set(key, to);
    return to;
  }
}
