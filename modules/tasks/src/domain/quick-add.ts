import { casual, GB } from 'chrono-node/en';
import { dayOf, LAST_DAY, numberOf } from './days.js';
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
  projects: Named[];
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
const AMBIGUOUS = /^(sat|sun|wed|now|may|march|second|(the|this) (day|week|month|year))$/i;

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

function takeDate(line: Line, { today, dayFirst }: Known): string | undefined {
  const found = (dayFirst ? GB : casual)
    .parse(line.plain, new Date(`${today}T12:00`), { forwardDate: true })
    .findLast(({ start, text, index, end }) => {
      const possessive = /^['’]s/.test(line.plain.slice(index + text.length));
      return (
        (start.isCertain('day') || start.isCertain('weekday')) &&
        !end &&
        !possessive &&
        !AMBIGUOUS.test(text) &&
        !/^for /i.test(text)
      );
    });
  if (!found) return undefined;
  const lead = /(?<!\S)(on|by|due|from|starting)\s+$/i.exec(line.plain.slice(0, found.index))?.[0].length ?? 0;
  // A task has no time of day, so that stays in its title.
  const time = found.start.isCertain('hour')
    ? /\b(at )?\d{1,2}(:\d\d ?([ap]m)?| ?[ap]m)|\bat (\d{1,2}|noon)\b/i.exec(found.text)?.[0]
    : undefined;
  line.cut(found.index - lead, found.text.length + lead);
  if (time) line.text += ` ${time}`;
  const parts = (['year', 'month', 'day'] as const).map((unit) => String(found.start.get(unit)).padStart(2, '0'));
  return parts.join('-');
}

/** Reads "Pay rent every month on the 1st #home @bills +Ada !1". Words in quotation marks are left alone. */
export function understand(text: string, known: Known): Understood {
  const line = new Line(text);
  const project = takeName(line, '#', known.projects, true);
  const firstNames = known.people.map((person) => ({ ...person, name: person.name.split(' ')[0] ?? '' }));
  const unique = firstNames.filter(({ name }) => firstNames.filter((other) => other.name === name).length === 1);
  const assignee = takeName(line, '+', [...known.people, ...unique], false);
  const labels: Named[] = [];
  for (let label; (label = takeName(line, '@', [...known.labels, ...labels], true));)
    if (!labels.includes(label)) labels.push(label);
  const priority = /(?<!\S)[!p]([1-4])(?!\S)/.exec(line.plain);
  if (priority) line.cut(priority.index, 2);

  const repeat = findRepeat(line.plain);
  if (repeat) line.cut(line.plain.indexOf(repeat.text), repeat.text.length);
  const start = takeDate(line, known) ?? (repeat && known.today);
  const rrule = start && repeat?.ruleFor(start);
  const rule = ruleOf(rrule ?? null);
  // It starts at the first day that fits, whatever the interval.
  const [first] =
    rule && start ? expand({ ...rule, interval: 1 }, numberOf(start), numberOf(start), numberOf(LAST_DAY)) : [];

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
    priority: priority ? Number(priority[1]) : undefined,
    project,
    assignee,
    labels,
  };
}
