// An apostrophe of the text's own is guarded too, so that taking one off always gives the text back.
const FORMULA = /^'*\s*[=+\-@\t\r＝＋－＠]/;

/** Keeps a spreadsheet from running a text as a formula. */
export const neutralise = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export const restore = (cell: string): string => (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);
