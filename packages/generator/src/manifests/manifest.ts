import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, visit, type Document } from 'yaml';
import type { z } from 'zod';
import { decodeText } from '@/lib/core/decode-text';
import { messageOf } from '@/lib/core/setup-error';
import { placeAt, type KeyPath, type Locate, type Place, type Problems } from '@/lib/modules/problems';

const MAX_BYTES = 1024 * 1024;

const SYNTAX_HINTS: Record<string, string> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  DUPLICATE_KEY: 'This name is already used above. Rename or remove one.',
  MULTIPLE_DOCS: 'Remove this `---` line.',
};

/** A value in a manifest, which knows where it stands. */
export class Part {
  public readonly value: unknown;
  private readonly keys: KeyPath;
  private readonly locate: Locate;
  private readonly problems: Problems;

  public constructor(value: unknown, keys: KeyPath, locate: Locate, problems: Problems) {
    this.value = value;
    this.keys = keys;
    this.locate = locate;
    this.problems = problems;
  }

  public get place(): Place {
    return this.locate(this.keys, 'key');
  }

  public at(...keys: (string | number)[]): Part {
    const value = keys.reduce(
      (parent, key) => (parent as Record<string, unknown> | null | undefined)?.[key],
      this.value,
    );
    return new Part(value, [...this.keys, ...keys], this.locate, this.problems);
  }

  public entries(): [string, Part][] {
    const isRecord = typeof this.value === 'object' && !Array.isArray(this.value);
    return isRecord ? Object.keys(this.value ?? {}).map((key) => [key, this.at(key)]) : [];
  }

  public items(): Part[] {
    return Array.isArray(this.value) ? this.value.map((_, index) => this.at(index)) : [];
  }

  public parse<T>(schema: z.ZodType<T>, value: unknown = this.value): T | undefined {
    return this.problems.parse(schema, value, this.locate, this.keys);
  }

  /** Reports a fault in the value. */
  public report(message: string, hint?: string): undefined {
    this.problems.add(this.locate(this.keys), message, hint);
  }

  /** Reports a fault in the name that the value stands under. */
  public reportName(message: string, hint?: string): undefined {
    this.problems.add(this.place, message, hint);
  }

  public hasValidName(schema: z.ZodType): boolean {
    const name = String(this.keys.at(-1));
    const issue = schema.safeParse(name).error?.issues[0];
    if (issue) this.reportName(`\`${name}\` is not a valid name.`, issue.message);
    return !issue;
  }
}

/** The offset of a value or its key; failing that, of the nearest key above it. */
function offsetOf(document: Document, keys: KeyPath, part?: 'key'): number {
  let node: unknown = document.contents;
  let keyOffset = 0;
  for (const key of keys) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
    const next: unknown = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const named = pair ? pair.key : next;
    if (!isNode(named)) return keyOffset;
    keyOffset = named.range?.[0] ?? keyOffset;
    node = next;
  }
  return part === 'key' || !isScalar(node) || node.value === null ? keyOffset : (node.range?.[0] ?? keyOffset);
}

/** By file, for `npm run dev`, which reads every manifest at each save. */
const parsed = new Map<string, { text: string; document: Document }>();

function parse(file: string, text: string, problems: Problems): Part | undefined {
  const earlier = parsed.get(file);
  const document =
    earlier?.text === text
      ? earlier.document
      : parseDocument(text, { prettyErrors: false, stringKeys: true, merge: true });
  parsed.set(file, { text, document });
  const errors = document.errors.filter((error, at) => at === 0 || error.code === 'DUPLICATE_KEY');
  // After a syntax error the parser is lost, so what it says next is noise.
  for (const { pos, message, code } of errors)
    problems.add(placeAt(file, text, pos[0]), `${message}.`, SYNTAX_HINTS[code]);
  if (errors.length > 0) return undefined;
  visit(document, {
    // A double would round these, so they go on as text.
    Scalar(_, node) {
      if (typeof node.value === 'number' && /^[+-]?[\d.]{17,}$|^[+-]?\d{16}$/.test(node.source ?? ''))
        node.value = node.source;
    },
  });
  const value: unknown = JSON.parse(JSON.stringify(document.toJS() ?? {}));
  return new Part(value, [], (keys, part) => placeAt(file, text, offsetOf(document, keys, part)), problems);
}

/** A module's manifest. A missing one reads as empty; undefined means that it could not be read. */
export function readManifest(root: string, folder: string, name: string, problems: Problems): Part | undefined {
  const file = `${folder}/${name}.yaml`;
  const full = path.join(root, file);
  const misnamed = [`${name}.yml`, `${name.replace(/s$/, '')}.yaml`].find((other) =>
    existsSync(path.join(root, folder, other)),
  );
  if (!existsSync(full)) {
    if (!misnamed) return new Part({}, [], () => ({ file }), problems);
    return problems.add({ file: `${folder}/${misnamed}` }, 'This file would be ignored.', `Name it ${name}.yaml.`);
  }
  try {
    if (statSync(full).size > MAX_BYTES) throw new Error('The file is larger than 1 MiB. Split the module.');
    return parse(file, decodeText(readFileSync(full), file), problems);
  } catch (error) {
    return problems.add({ file }, messageOf(error).split('\n')[0] ?? '');
  }
}
