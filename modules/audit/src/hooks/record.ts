import { v7 as uuidv7 } from 'uuid';
import { clock } from '@/lib/core/clock';
import { asSystem, type Operation } from '@/lib/core/context';
import { deferStatement } from '@/lib/core/db';
import { describe, memoised } from '@/lib/models';
import { titleField, type ModelDescription, type WireRow } from '@/lib/models/description';
import { HookSystem, type Change, type Filter } from '@/lib/modules/hooks';
import { differenceOf, type Difference } from '../domain/difference.js';

declare module '@/lib/modules/hook-types' {
  interface CustomFilters {
    /** What an entry will say has changed. An update of which a filter leaves nothing gets no entry. */
    'audit.difference': Filter<Difference, { model: string }>;
  }
}

// The owner may be gone by now: a team's deletion reports its memberships afterwards.
const insertInto = (table: string, owner?: [column: string, table: string]): string => `
  INSERT INTO "${table}" (${owner ? `"${owner[0]}", ` : ''}id, model, "rowId", title, action, changes,
    "createdAt", "updatedAt", "actorType", "actorId", "actorName", intent, "correlationId")
  SELECT ${owner ? 'owner, ' : ''}id, model, "row", title, action, changes, $2, $2, $3, $4, $5, $6, $7
  FROM json_to_recordset($1) AS given (owner uuid, id uuid, model text, "row" text, title text, action "AuditAction", changes jsonb)
  ${owner ? `WHERE (SELECT true FROM "${owner[1]}" WHERE id = given.owner)` : ''}`;

const LOGS = {
  team: insertInto('AuditEntry', ['teamId', 'Team']),
  user: insertInto('AuditPersonalEntry', ['userId', 'User']),
  platform: insertInto('AuditPlatformEntry'),
};

type Place = [log: keyof typeof LOGS, owner?: unknown];

const titleKeyOf = memoised((model: ModelDescription) => titleField(model)?.key);

function placesOf({ key, scope }: ModelDescription, row: WireRow, gone: boolean, { actor }: Operation): Place[] {
  if (scope === 'team' || key === 'team.membership') return [['team', row['teamId']]];
  if (scope === 'user') return [['user', row['userId']]];
  if (key !== 'team.team' && key !== 'user.user') return [['platform']];
  const own: Place = [key === 'team.team' ? 'team' : 'user', row.id];
  return gone || actor?.operator ? [own, ['platform']] : [own];
}

async function record(changes: Change[], operation: Operation): Promise<void> {
  const logs = new Map<Place[0], object[]>();
  for (const change of changes) {
    const model = describe(change.model);
    if (!model.flags['audit'] || model.scope === 'system') continue;
    const { before, after } = change as unknown as Record<'before' | 'after', WireRow | null>;
    const row = (after ?? before) as WireRow;
    // Someone who deletes their account takes their name and address along.
    const forgotten = model.key === 'user.user' && !after;
    const title = forgotten ? undefined : (row[titleKeyOf(model) ?? ''] as string | null | undefined);
    const whole = forgotten ? {} : differenceOf(model, before, after);
    const told = await HookSystem.filter('audit.difference', whole, { model: model.key });
    if (before && after && Object.keys(told).length === 0 && Object.keys(whole).length > 0) continue;
    const entry = {
      model: model.key,
      row: row.id,
      title: title?.slice(0, 200).toWellFormed(),
      action: !before ? 'created' : after ? 'updated' : 'deleted',
      changes: told,
    };
    for (const [log, owner] of placesOf(model, row, !after, operation)) {
      if (!logs.has(log)) logs.set(log, []);
      logs.get(log)?.push({ ...entry, owner, id: uuidv7() });
    }
  }
  const { actor, intent, correlationId } = operation;
  for (const [log, entries] of logs) {
    const name = changes.some(({ model, after }) => model === 'user.user' && !after) ? null : actor?.name || null;
    const values = [JSON.stringify(entries), clock.now(), actor?.type, actor?.id, name, intent, correlationId];
    await asSystem('a change can reach the rows of other owners', () => deferStatement({ text: LOGS[log], values }));
  }
}

export function init(): void {
  HookSystem.onChange(record);
}
