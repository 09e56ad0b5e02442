import type { AccessRole } from '@/lib/schema/description';
import type { Model } from '../project/types.js';

interface Conditions {
  read: string;
  write: string;
  delete: string;
}

// Each function is wrapped in a SELECT so that PostgreSQL calls it once for a statement, not once for a row.
const OWNED = { teamId: '"teamId" = (SELECT nexus.team_id())', userId: '"userId" = (SELECT nexus.user_id())' };

const BY_ROLE: Partial<Record<AccessRole, string>> = {
  public: 'true',
  user: '(SELECT nexus.actor_role()) IS NOT NULL',
  operator: "(SELECT nexus.actor_role()) = 'operator'",
};

/** The line break ends any comment in the author's SQL. */
const bracket = (sql: string): string => `(${sql.trim()}${sql.includes('--') ? '\n' : ''})`;

function conditionsOf({ owner, policy, access }: Model): Conditions {
  const of = (operation: keyof Conditions): string => {
    const own = policy?.[operation === 'read' ? 'read' : 'write'];
    if (owner) return own ? `${OWNED[owner]} AND ${bracket(own)}` : OWNED[owner];
    return own ? bracket(own) : (BY_ROLE[access[operation]] ?? 'false');
  };
  return { read: of('read'), write: of('write'), delete: of('delete') };
}

function policiesFor({ read, write, delete: remove }: Conditions): Record<string, string> {
  if (read === write && read === remove) return read === 'false' ? {} : { nexus_all: `USING (${read})` };
  // Without the `read` condition, a statement with no WHERE would change rows that its caller cannot see.
  return {
    nexus_read: `FOR SELECT USING (${read})`,
    nexus_create: `FOR INSERT WITH CHECK (${write})`,
    nexus_update: `FOR UPDATE USING (${read} AND ${write}) WITH CHECK (${write})`,
    nexus_delete: `FOR DELETE USING (${read} AND ${remove})`,
  };
}

export function policiesOf(model: Model): Record<string, string> {
  return policiesFor(conditionsOf(model));
}

/** Links can be read and written as the row that they belong to can. */
export function linkPoliciesOf(model: Model, table: string): Record<string, string> {
  if (!model.policy) {
    const { read, write } = conditionsOf(model);
    return policiesFor({ read, write, delete: write });
  }
  const owned = model.owner ? `${OWNED[model.owner]} AND ` : '';
  const source = (more: string): string =>
    `${owned}EXISTS (SELECT FROM "${model.table}" WHERE id = "${table}"."sourceId"${more})`;
  const write = source(` AND ${conditionsOf(model).write}`);
  return policiesFor({ read: source(''), write, delete: write });
}
