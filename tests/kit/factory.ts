import { randomBytes, randomUUID } from 'node:crypto';
import { makeSignature } from 'better-auth/crypto';
import type { ModelKey, Models } from '@nexus/sdk';
import type { ApiActor, TeamRole } from '@/lib/core/actor';
import { forget } from '@/lib/api/actor-cache';
import { asSystem } from '@/lib/core/context';
import { platform } from '@/lib/core/platform';
import { describe } from '@/lib/schema/catalog';
import { isRequired, type FieldDescription, type ModelDescription } from '@/lib/schema/description';
import { withDefaults } from '@/lib/schema/model-schemas';
import { ModelStore } from '@/lib/models/model-store';
import { hashOf, newToken } from '../../modules/team/src/keys/token.js';

type Values = Record<string, unknown>;

let count = 0;

/** A valid value, and as far as the limits allow a new one each time. */
function sample({ type, min, max, values }: FieldDescription) {
  const n = ++count;
  const number = Math.min(Number(max ?? Infinity), Math.max(Number(min ?? 0), 0) + n);
  const word = `${randomBytes(4).toString('hex')}${'x'.repeat(Number(min) || 0)}`.slice(0, Number(max) || undefined);
  return {
    string: word,
    text: word,
    email: `${word}@example.com`,
    url: `https://example.com/${word}`,
    int: number,
    float: number,
    bigint: String(number),
    decimal: String(number),
    boolean: false,
    date: min ?? max ?? new Date(n * 86_400_000).toISOString().slice(0, 10),
    datetime: min ?? max ?? new Date(n * 1000).toISOString(),
    json: { n },
    enum: values?.[0],
    uuid: randomUUID(),
    relation: undefined,
    file: { id: randomUUID(), name: word, size: 0, type: 'text/plain' },
  }[type];
}

async function linkFor(model: ModelDescription, field: FieldDescription, values: Values) {
  const target = describe(field.target);
  if (target.key === 'user.user' && model.scope === 'team')
    return (await Factory.member('member', { id: values.teamId as string })).user.id;
  return (await Factory.create(target.key as ModelKey, target.owner ? { [target.owner]: values[target.owner] } : {}))
    .id;
}

/** Writes rows straight to the database: no roles, no hooks. */
export const Factory = {
  /** Valid values for what a model requires. The rows that they refer to are made, for the same owner. */
  async build(key: string, given: Values = {}) {
    const model = describe(key);
    const values = { ...given };
    for (const field of model.fields.filter((one) => !one.builtIn && isRequired(one) && !(one.key in given))) {
      const links = field.many ? Array.from({ length: Number(field.min) }) : undefined;
      if (links) values[field.key] = await Promise.all(links.map(() => linkFor(model, field, values)));
      else values[field.key] = field.target ? await linkFor(model, field, values) : sample(field);
    }
    return values;
  },

  /** Give `teamId` or `userId` to choose the owner; otherwise a new one is made. */
  async create<K extends ModelKey>(key: K, given: Values = {}): Promise<Models[K]['row']> {
    const model = describe(key);
    const { owner } = model;
    const ownerId =
      owner && ((given[owner] as string) ?? (await Factory.create(owner === 'teamId' ? 'team.team' : 'user.user')).id);
    const values = withDefaults(model, await Factory.build(key, { ...given, ...(owner && { [owner]: ownerId }) }));
    const [row] = await asSystem('tests seed any team', () =>
      new ModelStore(model, ownerId).insert([{ id: randomUUID(), ...values }]),
    );
    return row as never;
  },

  team: (values: Values = {}) => Factory.create('team.team', values),

  async member(role: TeamRole | 'user' | 'operator', team?: { id: string }) {
    const user = await Factory.create('user.user', { operator: role === 'operator' });
    const teamRole = role === 'user' || role === 'operator' ? 'viewer' : role;
    if (team) await Factory.join(user, team, teamRole);
    const { id, name } = user;
    const actor: ApiActor = {
      type: 'user',
      id,
      name,
      userId: id,
      teamId: team?.id ?? null,
      role: team ? teamRole : null,
      operator: role === 'operator',
    };
    return { user, actor };
  },

  async join(user: { id: string }, team: { id: string }, role: TeamRole) {
    const membership = await Factory.create('team.membership', { teamId: team.id, userId: user.id, role });
    await forget(user.id);
    return membership;
  },

  async sessionCookie(user: { id: string }, expiresAt = new Date(Date.now() + 7 * 86_400_000)) {
    const token = randomBytes(16).toString('hex');
    await Factory.create('user.session', { userId: user.id, token, expiresAt: expiresAt.toISOString() });
    return `nexus.session_token=${encodeURIComponent(`${token}.${await makeSignature(token, platform().secret)}`)}`;
  },

  async apiKey(role: TeamRole, team: { id: string }) {
    const token = newToken(team.id);
    return { token, key: await Factory.create('team.apiKey', { teamId: team.id, role, hash: hashOf(token) }) };
  },
};
