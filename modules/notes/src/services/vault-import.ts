import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { StoringService } from '@modules/files';
import type { Models } from '@/lib/api';
import type { ApiActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { db } from '@/lib/core/db';
import { transaction } from '@/lib/server';
import { formatBytes } from '@/lib/i18n/format';
import { decodeNote } from '../domain/decode-note.js';
import type { ImportReport } from '../domain/import-report.js';
import { IMPORT, MAX_NOTE_BYTES } from '../domain/limits.js';
import { foldersOf, imageType, isHidden, isMarkdown, keyOf, nameOf, numbered, pathFault } from '../domain/paths.js';
import type { Packed } from '../transfer/read-zip.js';
import { AttachmentService } from './attachment-service.js';
import { bytesOf, filesOf, type Kind } from './files.js';
import { FolderService } from './folder-service.js';
import { NoteService } from './note-service.js';

const BATCH = { files: 400, bytes: 8 * 2 ** 20 };
const MAX_REMARKS = 1000;

type Creation<K extends 'notes.note' | 'notes.attachment'> = Models[K]['create'] & Models[K]['trusted'];

/** Adds files to a vault, and never changes one that is there. Run again, it passes over what it has already added. */
export class VaultImport {
  public readonly report: ImportReport = { notes: 0, attachments: 0, unchanged: 0, skipped: 0, remarks: [] };
  private readonly actor: ApiActor;
  private readonly vaultId: string;
  /** By key. What this run has added has no id here. */
  private readonly files = new Map<string, { id: string; kind: Kind } | undefined>();
  private readonly folders = new Set<string>();
  private notes: Creation<'notes.note'>[] = [];
  private attachments: Creation<'notes.attachment'>[] = [];
  private held = 0;

  public constructor(actor: ApiActor, vaultId: string) {
    this.actor = actor;
    this.vaultId = vaultId;
  }

  public async run(entries: Packed[], progress: (share: number) => void): Promise<void> {
    const { vaultId } = this;
    for (const file of await filesOf(vaultId)) this.occupy(file.path, file);
    for (const { path } of await db.notesFolder.findMany({ where: { vaultId }, select: { path: true } }))
      this.open(path);
    for (const [at, entry] of entries.entries()) {
      if (entry.kind !== 'folder') await this.add(entry);
      if (this.notes.length + this.attachments.length >= BATCH.files || this.held > BATCH.bytes) await this.flush();
      progress(at / entries.length);
    }
    await this.flush();

    const empty = entries.filter(({ kind, path }) => {
      const isNew =
        kind === 'folder' && !pathFault(path) && !this.folders.has(keyOf(path)) && !this.isBlocked(`${path}/`);
      return isNew && this.open(path);
    });
    unwrap(await FolderService.createMany(empty.map(({ path }) => ({ vaultId, path }))));
  }

  public remark(path: string, text: string, skipped = false): void {
    this.report.skipped += Number(skipped);
    if (this.report.remarks.length < MAX_REMARKS)
      this.report.remarks.push({
        path: path
          .slice(-200)
          .replace(/\p{Cc}/gu, '?')
          .toWellFormed(),
        text,
        skipped,
      });
  }

  private faultOf({ path, kind, size }: Packed): string | undefined {
    if (kind === 'link') return 'It is a symbolic link.';
    if (size > IMPORT.fileBytes) return `It is larger than ${formatBytes(IMPORT.fileBytes)}.`;
    return pathFault(path) ?? (this.isBlocked(path) ? 'A file has the name of its folder.' : undefined);
  }

  private async add(entry: Packed): Promise<void> {
    let fault = this.faultOf(entry);
    const bytes = fault ? undefined : await entry.read();
    if (!bytes) return this.remark(entry.path, fault ?? 'It is damaged in the zip.', true);
    const path = await this.placeFor(entry.path, bytes);
    if (path === undefined) {
      this.report.unchanged++;
      return;
    }
    if ((fault = pathFault(path))) return this.remark(entry.path, fault, true);
    if (path !== entry.path) this.remark(entry.path, `Another has this name, so it is now “${nameOf(path)}”.`);
    this.occupy(path);

    const { vaultId } = this;
    const isNote = isMarkdown(path) && !isHidden(path);
    const decoded = isNote && bytes.length <= 2 * MAX_NOTE_BYTES + 2 ? decodeNote(bytes) : undefined;
    if (decoded && Buffer.byteLength(decoded.body) <= MAX_NOTE_BYTES) {
      if (decoded.encoding) this.remark(path, `It was read as ${decoded.encoding}. An edit will save it as UTF-8.`);
      this.notes.push({
        vaultId,
        path,
        body: decoded.body,
        original: decoded.encoding ? bytes.toString('base64') : null,
      });
      this.held += bytes.length;
    } else {
      if (isNote) this.remark(path, 'It is no text, or is over 5 MiB, so it is kept as an attachment.');
      const about = { name: nameOf(path), type: imageType(path) ?? 'application/octet-stream' };
      this.attachments.push({
        vaultId,
        path,
        file: unwrap(await StoringService.store(this.actor, about, Readable.from([bytes]))),
      });
    }
  }

  /** Undefined if these very bytes are there already. */
  private async placeFor(wanted: string, bytes: Buffer): Promise<string | undefined> {
    for (let number = 0; ; number++) {
      const key = keyOf(numbered(wanted, number));
      if (!this.files.has(key) && !this.folders.has(key)) return numbered(wanted, number);
      const file = this.files.get(key);
      if (file && (await this.bytesIn(file))?.equals(bytes)) return undefined;
    }
  }

  private async bytesIn({ id, kind }: { id: string; kind: Kind }): Promise<Buffer | null> {
    if (kind === 'attachment') return buffer(await StoringService.read(unwrap(await AttachmentService.get(id)).file));
    const note = await db.note.findFirst({ where: { id }, select: { body: true, original: true } });
    return note && bytesOf(note);
  }

  private isBlocked(path: string): boolean {
    return foldersOf(keyOf(path)).some((key) => this.files.has(key));
  }

  private occupy(path: string, file?: { id: string; kind: Kind }): void {
    this.files.set(keyOf(path), file);
    for (const key of foldersOf(keyOf(path))) this.folders.add(key);
  }

  private open(folder: string): true {
    for (const key of foldersOf(`${keyOf(folder)}/`)) this.folders.add(key);
    return true;
  }

  private async flush(): Promise<void> {
    await transaction(async () => {
      this.report.notes += unwrap(await NoteService.createMany(this.notes)).length;
      this.report.attachments += unwrap(await AttachmentService.createMany(this.attachments)).length;
    });
    [this.notes, this.attachments, this.held] = [[], [], 0];
  }
}
