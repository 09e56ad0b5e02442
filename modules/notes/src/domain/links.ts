import { wikiParts } from './syntax.js';

/** How a target has to be written where it stands: in `[[…]]`, in `(…)`, in `(<…>)`, or in a quoted YAML value. */
export type Spelling = 'wiki' | 'url' | 'angled' | 'single' | 'double';

export interface Link {
  /** Where its target stands in the note. That is all that a rename changes. */
  from: number;
  to: number;
  /** With any escapes undone. Empty for the note itself. */
  target: string;
  heading: string;
  spelling: Spelling;
}

export type Target = Pick<Link, 'target' | 'spelling'>;

export const isUrl = ({ spelling }: Target): boolean => spelling === 'url' || spelling === 'angled';
const isExternal = (url: string): boolean => /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);

const TASK = /^task:([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/;
export const taskOf = (url: string): string | undefined => TASK.exec(url)?.[1];
export const taskLink = (id: string, title: string): string =>
  `[${title.replace(/[\\[\]`*_<|]/g, '\\$&')}](task:${id})`;

/** `at` is where `inner` stands in the note. */
export function wikiLink(inner: string, at = 0, spelling: Spelling = 'wiki'): Link {
  const { from, to, target, heading } = wikiParts(inner);
  const plain =
    spelling === 'single'
      ? target.replaceAll("''", "'")
      : spelling === 'double'
        ? target.replaceAll('\\"', '"')
        : target;
  return { from: at + from, to: at + to, target: plain, heading, spelling };
}

/** A `%` that begins no escape stands for itself. */
function unescaped(text: string): string {
  return text.replace(/\\([!-/:-@[-`{-~])|(?:%[\da-f]{2})+/gi, (run, sign?: string) => {
    try {
      return sign ?? decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** Of the destination of a Markdown link. Undefined if it leads out of the vault. */
export function urlLink(written: string, at = 0): Link | undefined {
  const angled = written.startsWith('<');
  const url = angled ? written.slice(1, -1) : written;
  if (isExternal(url)) return undefined;
  const [path = '', heading = ''] = url.split('#');
  const from = at + Number(angled);
  return {
    from,
    to: from + path.length,
    target: unescaped(path),
    heading: unescaped(heading),
    spelling: angled ? 'angled' : 'url',
  };
}

const percent = (sign: string): string =>
  /[()]/.test(sign) ? `%${sign.charCodeAt(0).toString(16)}` : encodeURIComponent(sign);

export function spell(target: string, spelling: Spelling): string {
  if (spelling === 'url') return target.replace(/[\s%#<>()|:`"]/g, percent);
  if (spelling === 'angled') return target.replace(/[%#<>|:`]/g, percent);
  return spelling === 'single'
    ? target.replaceAll("'", "''")
    : spelling === 'double'
      ? target.replaceAll('"', '\\"')
      : target;
}
