import { MAX_DEPTH, MAX_NAME_BYTES, MAX_PATH } from './limits.js';

/** Two paths with one key are the same file on a Mac or on Windows, and so in a vault. */
export const keyOf = (path: string): string => path.toLowerCase().normalize('NFC').replaceAll('ς', 'σ');

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
export const join = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);

/** With its dot. */
export const endingOf = (path: string): string => /(?<=[^/])\.[^./ ]+$/.exec(path)?.[0] ?? '';
export const isMarkdown = (path: string): boolean => /\.md$/i.test(path);
export const bare = (path: string): string => path.replace(/\.md$/i, '');
export const asNote = (path: string): string => (isMarkdown(path) ? path : `${path}.md`);
export const titleOf = (path: string): string => bare(nameOf(path));

/** Such as `.obsidian/app.json`. It is kept and exported, but not shown or linked to. */
export const isHidden = (path: string): boolean => /(^|\/)\./.test(path);
export const isInside = (path: string, folder: string): boolean => keyOf(path).startsWith(`${keyOf(folder)}/`);

/** The folders that lead to it, the outermost first. */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}

/** The same file once its folder `from` has become `to`. */
export const movedWith = (path: string, from: string, to: string): string =>
  [to, ...path.split('/').slice(from.split('/').length)].join('/');

/** Every spelling that git takes for its own folder. */
const GIT = /^(\.git|git~1)[. ]*(:.*)?$/i;
const UNSEEN = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;

function nameFault(name: string): string | undefined {
  if (name.trim() === '') return 'A path cannot begin or end with a slash, or have a blank name.';
  if (name === '.' || name === '..') return 'A path cannot hold `.` or `..`.';
  if (GIT.test(name.replace(UNSEEN, ''))) return 'The name `.git` is reserved.';
  return new TextEncoder().encode(name).length > MAX_NAME_BYTES
    ? `A name can have at most ${MAX_NAME_BYTES} bytes.`
    : undefined;
}

/** Why a vault cannot have this path, if it cannot. */
export function pathFault(path: string): string | undefined {
  if (path.length > MAX_PATH) return `A path can have at most ${MAX_PATH} characters.`;
  if (/[\p{Cc}\\]/u.test(path)) return 'A path cannot hold a backslash or a control character.';
  if (/^[a-z]:/i.test(path)) return 'A path cannot begin with a drive, such as C:.';
  const names = path.split('/');
  if (names.length > MAX_DEPTH) return `Folders can go ${MAX_DEPTH - 1} deep.`;
  return names.map(nameFault).find(Boolean);
}

/** `Plan.md`, `Plan 1.md`, `Plan 2.md`… */
export function numbered(path: string, number: number): string {
  return number === 0 ? path : path.replace(/(?<=[^/])(\.[^./ ]+)?$/, ` ${number}$&`);
}

export function freePath(path: string, isTaken: (path: string) => boolean): string {
  for (let number = 0; ; number++) if (!isTaken(numbered(path, number))) return numbered(path, number);
}

/** A path as seen from a folder, with its `.` and `..` followed. Undefined if it leaves the vault. */
export function followFrom(folder: string, path: string): string | undefined {
  const names = folder ? folder.split('/') : [];
  for (const name of path.split('/')) {
    if (name === '..' && names.pop() === undefined) return undefined;
    if (name !== '..' && name !== '.') names.push(name);
  }
  return names.join('/');
}

export function relativeTo(folder: string, path: string): string {
  const [from, to] = [folder ? folder.split('/') : [], path.split('/')];
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && keyOf(from[shared] ?? '') === keyOf(to[shared] ?? ''))
    shared++;
  return '../'.repeat(from.length - shared) + to.slice(shared).join('/');
}

/** Of the pictures that are safe to show. */
export function imageType(path: string): string | undefined {
  const [, ending] = /\.(png|jpe?g|gif|webp|avif)$/.exec(path.toLowerCase()) ?? [];
  return ending && `image/${ending.replace('jpg', 'jpeg')}`;
}

/** Of a picture whose label is `300` or `300x200`. */
export const widthIn = (label: string): number | undefined => Number(/^\d+(?=$|x)/.exec(label)?.[0]) || undefined;
