import { dayOf, LAST_DAY, numberOf } from './days.js';
import { findDate, findEnd } from './date-phrase.js';
import { expand } from './expand.js';
import { findRepeat } from './repeat-phrase.js';
import { ruleOf } from './rule.js';

export interface Named {
  /** Left out for one that would be new. */
  id?: string;
  name: string;
}

export interface Known {
  today: string;
  /** Whether 1/2 is the first of February. */
  dayFirst: boolean;
  /** Left out where a task cannot choose its project. */
  projects: Named[] | undefined;
  labels: Named[];
  people: Named[];
}

export interface Understood {
  title: string;
  dueDate?: string | undefined;
  rrule?: string | undefined;
  repeatsFromCompletion?: boolean | undefined;
  priority?: number | undefined;
  project?: Named | undefined;
  assignee?: Named | undefined;
  labels: Named[];
}

/** Stands for each character of quoted words, so that nothing is read into them. */
const MASK = '\uE000';

/** The text, and a copy to search in. What is understood is cut from both. */
class Line {
  public text: string;
  public plain: string;

  public constructor(text: string) {
    this.text = text.replace(/\s+/g, ' ');
    this.plain = this.text.replace(/"[^"]*"|“[^”]*”|\S+:\/\/\S+/g, (kept) => MASK.repeat(kept.length));
  }

  public cut(at: number, length: number): void {
    [this.text = '', this.plain = ''] = [this.text, this.plain].map(
      (one) => `${one.slice(0, at)} ${one.slice(at + length)}`,
    );
  }
}

/** The longest known name after a sign, or else the word there, if new ones may be made. */
function takeName(line: Line, sign: string, known: Named[], mayBeNew: boolean): Named | undefined {
  for (const { index } of line.plain.matchAll(new RegExp(`(?<!\\S)[${sign}](?=\\S)`, 'g'))) {
    const rest = line.plain.slice(index + 1);
    const begins = ({ name }: Named): boolean =>
      rest.slice(0, name.length).toLowerCase() === name.toLowerCase() &&
      !/^[\p{L}\p{N}_-]/u.test(rest.slice(name.length));
    const word = mayBeNew ? /^\p{L}[\p{L}\p{M}\p{N}_-]{0,59}(?!\S)/u.exec(rest)?.[0] : undefined;
    const found =
      known.filter(begins).sort((a, b) => b.name.length - a.name.length)[0] ?? (word ? { name: word } : undefined);
    if (!found) continue;
    line.cut(index, found.name.length + 1);
    return found;
  }
  return undefined;
}

function takeDate(line: Line, find: typeof findDate, known: Known): string | undefined {
  const found = find(line.plain, known);
  if (!found) return undefined;
  line.cut(found.index, found.length);
  // A task has no time of day, so that stays in its title.
  if (found.time) line.text += ` ${found.time}`;
  return found.day;
}

function takePriority(line: Line, pattern: RegExp): number | undefined {
  const found = pattern.exec(line.plain);
  if (!found) return undefined;
  line.cut(found.index, 2);
  return Number(found[1]);
}

/** Reads "Pay rent every month on the 1st #home @bills +Ada !1". Words in quotation marks are left alone. */
export function understand(text: string, known: Known): Understood {
  const line = new Line(text);
  const project = known.projects && takeName(line, '#', known.projects, true);
  const firstNames = known.people.map((person) => ({ ...person, name: person.name.split(' ')[0] ?? '' }));
  const unique = firstNames.filter(({ name }) => firstNames.filter((other) => other.name === name).length === 1);
  const assignee = takeName(line, '+', [...known.people, ...unique], false);
  const labels: Named[] = [];
  for (let label; (label = takeName(line, '@', [...known.labels, ...labels], true));)
    if (!labels.includes(label)) labels.push(label);

  const urgent = takePriority(line, /(?<!\S)!([1-4])(?!\S)/);
  const repeat = findRepeat(line.plain);
  if (repeat) line.cut(repeat.index, repeat.length);
  const end = repeat && takeDate(line, findEnd, known);
  const start = takeDate(line, findDate, known) ?? (repeat && known.today);
  const rrule = start && repeat && repeat.ruleFor(start) + (end ? `;UNTIL=${end.replaceAll('-', '')}` : '');
  const rule = ruleOf(rrule ?? null);
  // It starts at the first day that fits, whatever the interval.
  const [first] =
    rule && start ? expand({ ...rule, interval: 1 }, numberOf(start), numberOf(start), numberOf(LAST_DAY)) : [];

  // Amid other words, `p2` is as likely a page.
  const priority = urgent ?? takePriority(line, /(?<!\S)p([1-4])\s*$/);
  const title = line.text
    .replace(/\s+/g, ' ')
    .replace(/ (?=[,.](\s|$))/g, '')
    .replace(/^[\s,]+|[\s,]+$/g, '');
  if (!title) return { title: text.trim(), labels: [] };
  const dueDate = first === undefined ? start : dayOf(first);
  return {
    title,
    dueDate,
    rrule,
    repeatsFromCompletion: repeat?.fromCompletion,
    priority,
    project,
    assignee,
    labels,
  };
}
