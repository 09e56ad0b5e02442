import type { Readable } from 'node:stream';
import type { StoredFile } from '@/lib/api';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { ok, respond } from '@/lib/api/service-response';
import { asSystem } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { getStorageProvider } from '@/lib/core/storage';
import { storageKeyOf } from '../file-fields.js';

const REASON = 'uploads are kept apart from all tenant data';
/** What one actor may have uploaded and not yet used. */
const MAX_LOOSE = { count: 1000, bytes: 4 * 2 ** 30 };

export const uploaderOf = ({ userId, teamId, id }: ApiActor): string => userId ?? `${teamId} ${id}`;

/** A name is only ever shown, but it goes into headers and onto people's disks. */
function tidyName(name: string): string {
  const last = name.split(/[/\\]/).at(-1) ?? '';
  return (
    Array.from(last.replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, '').trim())
      .slice(-200)
      .join('') || 'file'
  );
}

export class StoringService {
  /** Keeps the bytes for a day, or for as long as a `file` field holds what this gives. Call it outside a transaction. */
  public static async store(
    actor: ApiActor,
    given: Pick<StoredFile, 'name' | 'type'>,
    body: AsyncIterable<Uint8Array>,
  ): Promise<ServiceResponse<StoredFile>> {
    return respond(actor, () =>
      asSystem(REASON, async () => {
        const uploader = uploaderOf(actor);
        const loose = await db.filesUpload.aggregate({
          where: { uploader, state: { in: ['uploading', 'loose'] } },
          _count: true,
          _sum: { size: true },
        });
        if (loose._count >= MAX_LOOSE.count || (loose._sum.size ?? 0) >= MAX_LOOSE.bytes)
          throw new ApiError(
            'rate_limited',
            'You have too many uploads that nothing uses. They are cleared after a day.',
          );

        const type =
          /^[\w.+-]{1,100}\/[\w.+-]{1,100}/.exec(given.type)?.[0].toLowerCase() ?? 'application/octet-stream';
        // The row comes first, so that no crash leaves bytes which nothing knows of.
        const { id, name } = await db.filesUpload.create({
          data: { name: tidyName(given.name), type, size: 0, state: 'uploading', uploader },
        });
        let size = 0;
        async function* counted(): AsyncGenerator<Uint8Array> {
          for await (const chunk of body) {
            size += chunk.length;
            yield chunk;
          }
        }
        await (await getStorageProvider()).put(storageKeyOf(id), counted()).catch(async (error: unknown) => {
          await db.filesUpload.update({ where: { id }, data: { state: 'discarded' } });
          throw error;
        });
        await db.filesUpload.update({ where: { id }, data: { size, state: 'loose' } });
        return ok({ id, name, size, type });
      }),
    );
  }

  /** The bytes of an upload of this actor's that no field holds. */
  public static async readOwn(actor: ApiActor, id: string): Promise<Readable | undefined> {
    const found = await asSystem(REASON, () =>
      db.filesUpload.count({ where: { id, uploader: uploaderOf(actor), state: 'loose' } }),
    );
    return found > 0 ? (await getStorageProvider()).get(storageKeyOf(id)) : undefined;
  }

  /** The bytes of a file that a row holds. It checks no rights: take the file from a row that was read as the actor. */
  public static async read({ id }: StoredFile): Promise<Readable> {
    const bytes = await (await getStorageProvider()).get(storageKeyOf(id));
    if (!bytes) throw new ApiError('not_found', 'The storage no longer has this file.');
    return bytes;
  }

  /** Gives up such an upload before its day is over. */
  public static async discardOwn(actor: ApiActor, id: string): Promise<void> {
    const where = { id, uploader: uploaderOf(actor), state: 'loose' } as const;
    await asSystem(REASON, () => db.filesUpload.updateMany({ where, data: { state: 'discarded' } }));
  }
}
