import { editsBetween, linesOf } from './edits.js';

const BOM = '\uFEFF';

export const endingOf = (text: string): string | undefined => /\r\n?|\n/.exec(text)?.[0];

/** As the editor holds it: with no byte-order mark, and one kind of line ending. */
export const toEditable = (body: string): string => body.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');

/** The reverse. Every line that was not touched is given back exactly as `body` had it. */
export function fromEditable(edited: string, body: string): string {
  const mark = body.startsWith(BOM) ? BOM : '';
  if (!body.includes('\r')) return mark + edited;
  const [source, usual] = [linesOf(body.slice(mark.length)), endingOf(body) ?? '\n'];
  const plain = toEditable(body);
  const parts = [mark];
  let [line, done] = [0, 0];
  const take = (to: number): string[] => source.slice(line, (line += linesOf(plain.slice(done, (done = to))).length));
  for (const { from, to, insert } of editsBetween(plain, edited)) {
    parts.push(take(from).join(''));
    const replaced = take(to);
    parts.push(
      linesOf(insert)
        .map((one, at) => one.replace('\n', endingOf(replaced[at] ?? '') ?? usual))
        .join(''),
    );
  }
  const result = parts.join('') + take(plain.length).join('');
  // A lone CR and an LF that have come to stand side by side would read as one ending.
  return toEditable(result) === edited ? result : mark + edited.replaceAll('\n', usual);
}
