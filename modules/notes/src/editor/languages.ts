import { StreamLanguage, type Language, type StreamParser } from '@codemirror/language';
import { c, cpp, csharp, java, kotlin } from '@codemirror/legacy-modes/mode/clike';
import { css } from '@codemirror/legacy-modes/mode/css';
import { diff } from '@codemirror/legacy-modes/mode/diff';
import { go } from '@codemirror/legacy-modes/mode/go';
import { javascript, json, typescript } from '@codemirror/legacy-modes/mode/javascript';
import { python } from '@codemirror/legacy-modes/mode/python';
import { ruby } from '@codemirror/legacy-modes/mode/ruby';
import { rust } from '@codemirror/legacy-modes/mode/rust';
import { shell } from '@codemirror/legacy-modes/mode/shell';
import { standardSQL } from '@codemirror/legacy-modes/mode/sql';
import { toml } from '@codemirror/legacy-modes/mode/toml';
import { xml } from '@codemirror/legacy-modes/mode/xml';
import { yaml } from '@codemirror/legacy-modes/mode/yaml';

// A chosen few: every language would be a hundred more files for each browser to store for offline use.
const MODES: Record<string, StreamParser<unknown>> = {
  c,
  'cpp c++': cpp,
  'cs csharp c#': csharp,
  css,
  'diff patch': diff,
  go,
  java,
  'js jsx mjs javascript': javascript,
  json,
  'kt kotlin': kotlin,
  'py python': python,
  'rb ruby': ruby,
  'rs rust': rust,
  'sh bash zsh shell': shell,
  sql: standardSQL,
  toml,
  'ts tsx typescript': typescript,
  'xml html svg': xml,
  'yml yaml': yaml,
};

const made = new Map<StreamParser<unknown>, Language>();

/** By the word after a code fence. */
export function languageOf(name: string): Language | null {
  const mode = Object.entries(MODES).find(([names]) => names.split(' ').includes(name.toLowerCase()))?.[1];
  if (mode && !made.has(mode)) made.set(mode, StreamLanguage.define(mode));
  return (mode && made.get(mode)) ?? null;
}
