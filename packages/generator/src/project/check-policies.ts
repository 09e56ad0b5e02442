import { nearest } from '@/lib/core/suggest';
import { allFields } from './lookup.js';
import type { Model, Project } from './types.js';

/** What is not a name: texts, comments, casts and calls. */
const OTHER = /'(?:[^']|'')*'|--.*|\/\*[^]*?\*\/|::\s*"?\w+"?|[\w.]+\s*(?=\()/g;
const NAME = /"([^"]+)"|\b([a-z_]\w*)/gi;
/** A name that the policy itself gives, or one that stands before a dot. */
const ALIAS = /\b(?:(?:FROM|JOIN)\s+(?:"[^"]+"|\w+)\s+(?:AS\s+)?|AS\s+)"?(\w+)|(\w+)\./gi;
const SQL_WORDS = new Set(
  `all and any array asc between case collate cross current_date current_timestamp date day desc distinct else end escape exists false
  first from full group having hour ilike inner interval join last lateral left like limit minute month not null offset order outer
  right select similar some table then time timestamp true union unknown using when where with year zone`.split(/\s+/),
);

/** Each column of a model by a name that it once had. */
function formerColumns({ fields }: Model): [string, string][] {
  return fields.flatMap(({ renamedFrom, description: { name, key } }): [string, string][] =>
    renamedFrom ? [[renamedFrom + key.slice(name.length), key]] : [],
  );
}

/** With an unmatched bracket, a policy could break out of its scope's own condition. */
function isOneCondition(sql: string): boolean {
  const bare = sql.replace(/'[^']*'|"[^"]*"|--.*|\/\*[^]*?\*\//g, ' ');
  let depth = 0;
  const escapes = Array.from(bare).some((char) => (depth += char === '(' ? 1 : char === ')' ? -1 : 0) < 0);
  return !escapes && depth === 0 && !bare.includes(';');
}

function faultOf(sql: string, model: Model, models: Model[]): [string, string?] | undefined {
  if (!isOneCondition(sql)) return ['A policy is one SQL condition, with matched brackets and no semicolon.'];
  const text = sql.replace(OTHER, ' ');
  const involved = [model, ...models.filter(({ table }) => text.includes(`"${table}"`))];
  const columns = involved.flatMap((one) => allFields(one).map(({ key }) => key));
  const aliases = [...text.matchAll(ALIAS)].map((match) => match[1] ?? match[2]);
  const former = new Map([
    ...involved.flatMap(formerColumns),
    ...models.map((one): [string, string] => [one.formerTable ?? '', one.table]),
  ]);
  // The columns of a table that no manifest describes could have any name.
  const foreign = [...text.matchAll(/(?<!DISTINCT\s+)\b(?:FROM|JOIN)\s+"?(\w+)/gi)].some(
    ([, name]) => !models.some(({ table }) => table === name),
  );

  for (const [, quoted, bare = ''] of text.matchAll(NAME)) {
    const name = quoted ?? bare;
    const known = columns.includes(name) || models.some(({ table }) => table === name);
    if (!quoted && SQL_WORDS.has(name.toLowerCase())) continue;
    if (known && !quoted && /[A-Z]/.test(name) && !columns.includes(name.toLowerCase()))
      return [`PostgreSQL would read \`${name}\` in lower case.`, `Put it in double quotes: "${name}".`];
    if (known || aliases.includes(name) || (!quoted && columns.includes(name.toLowerCase()))) continue;
    if (former.has(name))
      return [`The policy still says \`${name}\`, which was renamed.`, `Write "${former.get(name)}".`];
    const meant = /^[A-Z]/.test(quoted ?? '') ? models.map(({ table }) => table) : foreign ? [] : columns;
    const likely = name.length > 3 ? nearest(name, meant) : undefined;
    if (likely) return [`The policy names \`${name}\`, which is no column or table.`, `Did you mean "${likely}"?`];
  }
  return undefined;
}

/** Catches the likely slips here, at their line. Only PostgreSQL can judge the rest, when the migration runs. */
export function checkPolicies({ modules }: Project): void {
  const models = modules.flatMap((module) => module.models);
  for (const model of models.filter(({ incomplete }) => !incomplete)) {
    for (const [operation, sql] of Object.entries(model.policy ?? {})) {
      const fault = faultOf(sql, model, models);
      if (fault)
        model.part
          .at('policy')
          .at(operation)
          .report(...fault);
    }
  }
}
