import { z } from 'zod';
import { SetupError } from '@/lib/core/setup-error';
import { suggest } from '@/lib/core/suggest';

export interface Place {
  /** Relative to the project. */
  file: string;
  line?: number;
  column?: number;
  excerpt?: string;
}

export type KeyPath = readonly PropertyKey[];

/** Finds a value in a file or, with `key`, the name that it stands under. */
export type Locate = (path: KeyPath, part?: 'key') => Place;

const MAX_EXCERPT = 160;

export function placeAt(file: string, text: string, offset: number): Place {
  const start = offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
  const end = text.indexOf('\n', start);
  const excerpt = text.slice(start, end < 0 ? undefined : end);
  return { file, line: text.slice(0, start).split('\n').length, column: offset - start + 1, excerpt };
}

export function formatPlace({ file, line }: Place): string {
  return line ? `${file}:${line}` : file;
}

function format(place: Place, message: string, hint?: string): string {
  const { line, column, excerpt } = place;
  const lines = [`${formatPlace(place)}${column ? `:${column}` : ''}: ${message}`];
  if (column && excerpt?.trim()) {
    const from = Math.max(0, column - MAX_EXCERPT + 40);
    const shown = excerpt.slice(from, from + MAX_EXCERPT).replace(/\p{Cc}/gu, ' ');
    lines.push(`  ${line} | ${shown}`, `  ${' '.repeat(String(line).length)} | ${' '.repeat(column - 1 - from)}^`);
  }
  return [...lines, ...(hint ? [`  ${hint}`] : [])].join('\n');
}

function schemaAt(schema: unknown, path: KeyPath): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return schemaAt(schema.unwrap(), path);
  if (schema instanceof z.ZodPipe) return schemaAt(schema.out, path);
  const [first, ...rest] = path;
  if (first === undefined) return schema;
  if (schema instanceof z.ZodArray) return schemaAt(schema.element, rest);
  if (schema instanceof z.ZodRecord) return schemaAt(schema.valueType, rest);
  return schema instanceof z.ZodObject ? schemaAt(schema.shape[String(first)], rest) : undefined;
}

const EXPECTED: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a set of keys and values',
  record: 'a set of keys and values',
};

/** Collects what is wrong with a project's files, so that one run reports all of it. */
export class Problems {
  private readonly found = new Map<string, Place>();

  public add(place: Place, message: string, hint?: string): undefined {
    this.found.set(format(place, message, hint), place);
  }

  /** Parses `value`, and reports each fault at its place. Unknown keys are reported and then left out. */
  public parse<T>(schema: z.ZodType<T>, value: unknown, locate: Locate, at: KeyPath = []): T | undefined {
    const result = schema.safeParse(value, { reportInput: true });
    if (result.success) return result.data;
    const { issues } = result.error;
    for (const issue of issues) this.addIssue(issue, schema, (path, part) => locate([...at, ...path], part), at);
    if (!issues.every((issue) => issue.code === 'unrecognized_keys')) return undefined;
    for (const { input, keys } of issues) for (const key of keys) delete input?.[key];
    return schema.safeParse(value).data;
  }

  public throwIfAny(): void {
    if (this.found.size === 0) return;
    const sorted = [...this.found].sort(
      ([, a], [, b]) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0),
    );
    const count = `${sorted.length} ${sorted.length === 1 ? 'problem' : 'problems'} found.`;
    throw new SetupError([...sorted.map(([text]) => text), count].join('\n\n'));
  }

  private addIssue(issue: z.core.$ZodIssue, schema: z.ZodType, locate: Locate, at: KeyPath): void {
    const key = [...at, ...issue.path].findLast((part) => typeof part === 'string');
    const name = key === undefined ? 'The file' : `\`${key}\``;
    const place = locate(issue.path);
    if (issue.code === 'unrecognized_keys') {
      const parent = schemaAt(schema, issue.path);
      const known = parent instanceof z.ZodObject ? Object.keys(parent.shape) : [];
      for (const extra of issue.keys) {
        this.add(locate([...issue.path, extra], 'key'), `Unknown key \`${extra}\`.`, suggest(extra, known));
      }
    } else if (issue.code === 'invalid_key') this.add(locate(issue.path, 'key'), issue.issues[0]?.message ?? '');
    else if (issue.input === undefined) this.add(place, `${name} is missing.`);
    else if (issue.code === 'invalid_type')
      this.add(place, `${name} must be ${EXPECTED[issue.expected] ?? issue.expected}.`);
    else if (issue.code === 'invalid_value') {
      const given = typeof issue.input === 'string' ? issue.input : JSON.stringify(issue.input);
      this.add(place, `${name} cannot be \`${given}\`.`, suggest(given, issue.values.map(String)));
    } else this.add(place, `${name}: ${issue.message}`);
  }
}
