import { ApiError, invalidFields } from './errors.js';
import { messageOf } from './setup-error.js';

export const MAX_BODY_BYTES = 1024 * 1024;
const MAX_DEPTH = 64;

/** Signs of what needs a closer look: a NUL or surrogate, or a number that a double may not hold. */
const SUSPECT = /\\u(0000|d[89a-f])|[:,[]\s*-?([\d.]{16}|[\d.]+e)/i;

const decoder = new TextDecoder('utf-8', { fatal: true });
const sources = new WeakMap<object, Map<string, string>>();

/** A number in a parsed body as it was written, if parsing may have rounded it. */
export function numberSource(holder: object, key: string): string | undefined {
  return sources.get(holder)?.get(key);
}

/** Why PostgreSQL could not store this text, if it could not. */
export function textFault(text: string): string | undefined {
  if (text.includes('\0')) return 'Cannot hold a NUL character.';
  return text.isWellFormed() ? undefined : 'Cannot hold half of a surrogate pair.';
}

function assertShallow(text: string): void {
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (quoted && char === '\\') at++;
    else if (char === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (char === '}' || char === ']') depth--;
    else if ((char === '{' || char === '[') && ++depth > MAX_DEPTH) {
      throw new ApiError('invalid', `The body is nested more than ${MAX_DEPTH} levels deep.`);
    }
  }
}

function keepSource(this: object, key: string, value: unknown, parsed?: { source?: string }): unknown {
  if (typeof value === 'number' && parsed?.source && parsed.source !== String(value)) {
    sources.set(this, (sources.get(this) ?? new Map<string, string>()).set(key, parsed.source));
  }
  return value;
}

export function assertStorable(value: unknown, field: string): void {
  const fault = typeof value === 'string' ? textFault(value) : undefined;
  if (fault) throw invalidFields({ [field]: fault });
  if (value === Infinity || value === -Infinity) throw invalidFields({ [field]: 'The number is out of range.' });
  if (value === null || typeof value !== 'object') return;
  for (const [key, item] of Object.entries(value)) {
    assertStorable(key, field);
    assertStorable(item, field || key.slice(0, 100));
  }
}

export function readJson(bytes: Uint8Array): unknown {
  let text: string;
  try {
    text = decoder.decode(bytes);
  } catch {
    throw new ApiError('invalid', 'The body is not valid UTF-8.');
  }
  assertShallow(text);
  const suspect = SUSPECT.test(text);
  let value: unknown;
  try {
    value = suspect ? JSON.parse(text, keepSource) : JSON.parse(text);
  } catch (error) {
    // The parser's message may quote the body, so only its position is passed on.
    const position = /at position \d+/.exec(messageOf(error))?.[0];
    throw new ApiError('invalid', `The body is not valid JSON${position ? ` (${position})` : ''}.`);
  }
  if (suspect) assertStorable(value, '');
  return value;
}
