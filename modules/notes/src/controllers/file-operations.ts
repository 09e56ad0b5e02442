import { v7 as uuidv7 } from 'uuid';
import type { QueuedAction } from '@modules/sync';
import { attempt } from '@/components/ui/attempt';
import { toast } from '@/components/ui/toast';
import { api, uploadFile } from '@/lib/api';
import { refuseField } from '@/lib/screens';
import {
  asNote,
  foldersOf,
  freePath,
  isHidden,
  isInside,
  join,
  keyOf,
  movedWith,
  nameOf,
  pathFault,
  titleOf,
} from '../domain/paths.js';
import { Relinker, Unlinkable } from '../domain/relinker.js';
import type { TreeEntry } from '../domain/tree.js';
import { save } from './save-note.js';
import { scanNow } from './scans.js';
import { attachments, folders, listingOf, notes, t, type FileEntry, type Vault } from './store.js';

type Effects = NonNullable<QueuedAction['effects']>;

const foldersIn = (vaultId: string): { id: string; path: string }[] =>
  folders.all()?.filter((row) => row.vaultId === vaultId) ?? [];
const routeOf = ({ kind, id }: Pick<FileEntry, 'kind' | 'id'>, verb: string): string => `/notes/${kind}s/${id}/${verb}`;

/** What the server would refuse, so that a form can say so with no connection. `own` is the path that moves there. */
function checkPlace(vaultId: string, path: string, own = ''): void {
  const fault = pathFault(path) ?? (isHidden(path) ? 'A name cannot begin with a dot.' : undefined);
  if (fault) throw refuseField('path', t(fault));
  if (keyOf(path) === keyOf(own)) return;
  const { files, resolver } = listingOf(vaultId);
  const isFolder = [...files, ...foldersIn(vaultId)].some((other) => isInside(`${other.path}/`, path));
  const obstacle = isFolder ? path : foldersOf(path).find((folder) => resolver.at(folder));
  if (obstacle) throw refuseField('path', t('There is already a “{{path}}” in this vault.', { path: obstacle }));
}

export async function createNote(vaultId: string, given: string): Promise<string> {
  const [id, path] = [uuidv7(), given ? asNote(given) : ''];
  if (!given) throw refuseField('path', t('Required.'));
  checkPlace(vaultId, path);
  await save({ id, vaultId, path, body: '' }, '');
  return id;
}

export async function createFolder(vaultId: string, path: string): Promise<void> {
  checkPlace(vaultId, path);
  await folders.create({ vaultId, path });
}

/** Resolves to the link that embeds it. */
export async function attach({ id: vaultId, attachmentFolder }: Vault, picked: File): Promise<string> {
  const file = await uploadFile(api, picked, picked.name);
  const wanted = join(attachmentFolder, file.name.replace(/[#|[\]^`:]|^\./g, '-').slice(-80));
  const path = freePath(wanted, (one) => listingOf(vaultId).resolver.at(one) !== undefined);
  await attachments.create({ vaultId, path, file });
  return `![[${listingOf(vaultId).resolver.shortest(path)}]]`;
}

/** What the server will do too, shown until it has. */
function effectsOfMoving(vaultId: string, moves: Map<string, string>): Effects {
  const { files } = listingOf(vaultId);
  const relinker = new Relinker(files, moves);
  try {
    return files.flatMap(({ id, kind }) => {
      const [note, path] = [notes.get(id), moves.get(id)];
      const isAffected = note && (path ?? relinker.names.some((name) => scanNow(note).names.has(name)));
      const body = isAffected ? relinker.rewrite(note, note.body) : note?.body;
      const values = { ...(path && { path }), ...(body !== note?.body && { body }) };
      return Object.keys(values).length > 0 ? { model: `notes.${kind}`, id, values } : [];
    });
  } catch (error) {
    throw error instanceof Unlinkable ? refuseField('path', error.message) : error;
  }
}

export async function move(vaultId: string, { kind, id, path: from }: TreeEntry, given: string): Promise<void> {
  const to = kind === 'note' ? asNote(given) : given;
  if (to === from) return;
  if (kind === 'folder' && isInside(to, from)) throw refuseField('path', t('A folder cannot move into itself.'));
  checkPlace(vaultId, to, from);
  const title = t('Rename {{name}}', { name: nameOf(from) });
  if (kind !== 'folder') {
    const effects = effectsOfMoving(vaultId, new Map([[id, to]]));
    await notes.act({ path: routeOf({ kind, id }, 'rename'), body: { path: to }, title, effects });
    return;
  }
  const inside = listingOf(vaultId).files.filter(({ path }) => isInside(path, from));
  const rows = foldersIn(vaultId).filter(({ path }) => isInside(`${path}/`, from));
  const effects = [
    ...effectsOfMoving(vaultId, new Map(inside.map((file) => [file.id, movedWith(file.path, from, to)]))),
    ...rows.map((row) => ({ model: 'notes.folder', id: row.id, values: { path: movedWith(row.path, from, to) } })),
  ];
  await notes.act({ path: `/notes/vaults/${vaultId}/rename-folder`, body: { from, to }, title, effects });
}

export async function restore(vaultId: string, file: FileEntry): Promise<void> {
  const path = freePath(file.path, (one) => listingOf(vaultId).resolver.at(one) !== undefined);
  const effects = [{ model: `notes.${file.kind}`, id: file.id, values: { path, trashedAt: null } }];
  await notes.act({ path: routeOf(file, 'restore'), title: t('Restore {{name}}', { name: titleOf(path) }), effects });
}

export async function trash(vaultId: string, { kind, id, path }: TreeEntry): Promise<void> {
  const files = listingOf(vaultId).files.filter((file) =>
    kind === 'folder' ? isInside(file.path, path) : file.id === id,
  );
  const rows = kind === 'folder' ? foldersIn(vaultId).filter((row) => isInside(`${row.path}/`, path)) : [];
  const effects = [
    ...files.map((file) => ({
      model: `notes.${file.kind}`,
      id: file.id,
      values: { trashedAt: new Date().toISOString() },
    })),
    ...rows.map((row) => ({ model: 'notes.folder', id: row.id, values: null })),
  ];
  const request =
    kind === 'folder'
      ? { path: `/notes/vaults/${vaultId}/trash-folder`, body: { path } }
      : { path: routeOf({ kind, id }, 'trash') };
  const name = titleOf(path);
  await notes.act({ ...request, title: t('Delete {{name}}', { name }), effects });
  const undo = async (): Promise<void> => {
    for (const row of rows) await folders.create({ vaultId, path: row.path });
    for (const file of files) await restore(vaultId, file);
  };
  toast(t('Moved {{name}} to the trash', { name }), { action: { label: t('Undo'), onClick: () => attempt(undo()) } });
}
