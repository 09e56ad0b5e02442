import { globSync } from 'node:fs';
import { z } from 'zod';
import { loadProject } from '@nexus/generator';
import { clock } from '@/lib/core/clock';
import { isClone } from '@/lib/core/layout.mjs';
import { suggest } from '@/lib/core/suggest';
import { placeAt, Problems, type Place } from '@/lib/modules/problems';
import { readChoices } from '@/lib/modules/stock';
import { RULES } from './rules.js';
import { SourceGraph, type Source } from './source-graph.js';
import { readSurface } from './surface.js';

const FORM = 'Write it above the line: // architecture-exception: RULE until YYYY-MM-DD: the reason';
/** Any later, and a date would be a way of saying never. */
const MAX_DAYS = 366;

interface Exception {
  rule: string;
  place: Place;
  used: boolean;
}

function faultOf(rule: string, day: string, reason: string): [string, string] | undefined {
  if (!rule || !z.iso.date().safeParse(day).success || reason.trim().length < 10)
    return ['An exception needs a rule, an expiry date and a reason.', FORM];
  if (!Object.hasOwn(RULES, rule)) return [`There is no rule \`${rule}\`.`, suggest(rule, Object.keys(RULES))];
  const days = (Date.parse(day) - clock.now().getTime()) / 86_400_000;
  if (days < -1) return [`This exception expired on ${day}.`, 'Mend the code, or give a new date and reason.'];
  return days > MAX_DAYS ? ['An exception lasts a year at most.', 'Give an earlier date.'] : undefined;
}

function exceptionsOf({ file, text }: Source, problems: Problems): Exception[] {
  return [...text.matchAll(/(?<=^\s*)\/\/ architecture-exception\b(.*)/gm)].flatMap(({ index, 1: rest = '' }) => {
    const [, rule = '', day = '', reason = ''] = /^: (\S+) until (\S+): (.*)$/.exec(rest) ?? [];
    const place = placeAt(file, text, index);
    const fault = faultOf(rule, day, reason);
    if (fault) problems.add(place, ...fault);
    return fault ? [] : [{ rule, place, used: false }];
  });
}

/** Throws one error that lists every breach of the rules in CODE.md. */
export async function checkArchitecture(root: string): Promise<void> {
  const { modules } = await loadProject(root);
  const graph = new SourceGraph(root);
  const browserFiles = new Set(
    modules.flatMap(({ pages }) => pages).flatMap(({ fieldViews }) => fieldViews.map(({ view }) => view.file)),
  );
  const problems = new Problems();
  const surface = readSurface(root);
  // A module that was ejected by converting a project is older than the list of entry points.
  const { ejected, convertedFrom } = readChoices(root);
  const unbound = Object.keys(ejected).filter((name) => ejected[name] === convertedFrom);

  const files = globSync(
    `${isClone(root) ? '{core,modules/*,packages/*}' : 'modules/*'}/src/**/*.{ts,tsx,js,mjs,astro}`,
    { cwd: root },
  ).map((file) => file.replaceAll('\\', '/'));
  for (const source of files.flatMap((file) => graph.get(file) ?? [])) {
    const exceptions = exceptionsOf(source, problems);
    for (const [rule, check] of Object.entries(RULES)) {
      const report = (offset: number, message: string, hint: string): void => {
        const place = placeAt(source.file, source.text, offset);
        const exception = exceptions.find((one) => one.rule === rule && one.place.line === (place.line ?? 0) - 1);
        if (exception) exception.used = true;
        else problems.add(place, `${message} [${rule}]`, hint);
      };
      check(source, { graph, modules, browserFiles, surface, unbound, report });
    }
    for (const { place } of exceptions.filter(({ used }) => !used))
      problems.add(place, 'The next line does not need this exception.', 'Remove it.');
  }
  problems.throwIfAny();
}
