import type { Readable } from 'node:stream';
import { jobs, listJobs } from '@nexus/agent';
import { zipOf } from '@modules/files';
import type { ApiActor, ServiceResponse } from '@/lib/api/context';
import { RateLimit } from '@/lib/api/rate-limit';
import { ok, respond, transact } from '@/lib/api/service-response';
import { clock } from '@/lib/core/clock';
import { asSystem, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { ApiError } from '@/lib/core/errors';
import { getStorageProvider } from '@/lib/core/storage';
import { RoleRegistry } from '@/lib/registries/role-registry';
import { teamEntries } from './team-contents.js';

export interface Archive {
  /** Below the site's address. */
  path: string;
  size: number;
  createdAt: string;
  expiresAt: string;
}

export interface ExportState {
  archive: Archive | null;
  jobId: string | null;
}

interface Stored {
  id: string;
  ownerId: string;
  size: number | null;
  createdAt: Date;
  expiresAt: Date;
}

const KEPT_MS = 7 * 86_400_000;
const REASON = 'archives are kept apart from all tenant data';
const starts = new RateLimit({ name: 'takeout', max: 10, seconds: 86_400, shared: true });

export const storageKeyOf = (id: string): string => `takeout/${id}`;

function shown({ ownerId, size, createdAt, expiresAt }: Stored): Archive {
  const path = `/api/takeout/team/download?team=${ownerId}`;
  return { path, size: size ?? 0, createdAt: createdAt.toISOString(), expiresAt: expiresAt.toISOString() };
}

function lastOf({ id: actorId, teamId }: ApiActor): Promise<Stored | null> {
  const where = { ownerId: teamId ?? '', actorId, size: { not: null }, expiresAt: { gt: clock.now() } };
  return asSystem(REASON, () => db.takeoutArchive.findFirst({ where, orderBy: { createdAt: 'desc' } }));
}

const teamOf = ({ teamId }: ApiActor): Promise<{ id: string; name: string; slug: string }> =>
  db.team.findFirstOrThrow({ where: { id: teamId ?? '' }, select: { id: true, name: true, slug: true } });

/** Has the bytes of these archives deleted. */
export async function expire(where: { ownerId?: string; actorId?: string; id?: { not: string } }): Promise<void> {
  const { count } = await asSystem(REASON, () =>
    db.takeoutArchive.updateMany({ where, data: { expiresAt: clock.now() } }),
  );
  if (count > 0) await runAs(null, () => jobs.enqueue('takeout.prune', {}));
}

export class ExportService {
  /** While one of theirs is being made, it gives that job. */
  public static start(actor: ApiActor): Promise<ServiceResponse<{ jobId: string }>> {
    return transact(actor, async () => {
      const { id: jobId, duplicate } = await jobs.enqueue('takeout.export', {}, { key: actor.id });
      if (!duplicate) await starts.spend(actor.teamId ?? '');
      return { jobId };
    });
  }

  public static state(actor: ApiActor): Promise<ServiceResponse<ExportState>> {
    return respond(actor, async () => {
      const [last, { data }] = [
        await lastOf(actor),
        await listJobs({ owner: actor.teamId ?? '', types: ['takeout.export'], take: 20 }),
      ];
      const job = data.find((one) => one.actor?.id === actor.id && ['pending', 'running'].includes(one.status));
      return ok({ archive: last && shown(last), jobId: job?.id ?? null });
    });
  }

  /** It replaces the actor's last one. Call it outside a transaction. */
  public static make(actor: ApiActor, progress: (share: number) => void): Promise<ServiceResponse<Archive>> {
    return respond(actor, async () => {
      RoleRegistry.assert(actor, 'owner');
      const team = await teamOf(actor);
      const own = { ownerId: team.id, actorId: actor.id };
      const expiresAt = new Date(clock.now().getTime() + KEPT_MS);
      // The row comes first, so that no crash leaves bytes which nothing knows of.
      const { id } = await asSystem(REASON, () => db.takeoutArchive.create({ data: { ...own, expiresAt } }));
      let size = 0;
      async function* counted(): AsyncGenerator<Uint8Array> {
        for await (const chunk of zipOf(teamEntries(team, progress)) as AsyncIterable<Buffer>) {
          size += chunk.length;
          yield chunk;
        }
      }
      await (await getStorageProvider()).put(storageKeyOf(id), counted());
      const stored = await asSystem(REASON, () => db.takeoutArchive.update({ where: { id }, data: { size } }));
      await expire({ ...own, id: { not: id } });
      return ok(shown(stored));
    });
  }

  public static read(actor: ApiActor): Promise<ServiceResponse<{ bytes: Readable; name: string; size: number }>> {
    return respond(actor, async () => {
      const [last, { slug }] = [await lastOf(actor), await teamOf(actor)];
      const bytes = last && (await (await getStorageProvider()).get(storageKeyOf(last.id)));
      if (!last || !bytes) throw new ApiError('not_found', 'You have no export of this team. Start one first.');
      return ok({ bytes, name: `${slug}-${last.createdAt.toISOString().slice(0, 10)}.zip`, size: last.size ?? 0 });
    });
  }
}
