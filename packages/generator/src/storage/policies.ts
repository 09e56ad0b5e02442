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

/** Hides a row that waits for a job to delete it, and the rows of its module that go with it. An owner's module does that itself. */
function notDeleted(model: Model): string[] {
  const hides = ({ deleteInBackground, owns, module }: Model): boolean =>
    deleteInBackground === true && !owns && module === model.module;
  const isNot = (column: string, { key }: Model): string =>
    `"${column}" <> ALL (ARRAY(SELECT id FROM nexus.deletion WHERE model = '${key}'))`;
  return [
    ...(hides(model) ? [isNot('id', model)] : []),
    ...model.fields.flatMap(({ target, description: { key, onDelete, many, optional, module } }) => {
      if (!target || !hides(target) || onDelete !== 'cascade' || many || module !== model.module) return [];
      return optional ? `("${key}" IS NULL OR ${isNot(key, target)})` : isNot(key, target);
    }),
  ];
}

function conditionsOf(model: Model, more: string[] = []): Conditions {
  const { owner, policy, access } = model;
  const of = (operation: keyof Conditions): string => {
    const own = policy?.[operation === 'read' ? 'read' : 'write'];
    if (owner) return [OWNED[owner], ...(own ? [bracket(own)] : []), ...more].join(' AND ');
    const open = own ? bracket(own) : BY_ROLE[access[operation]];
    return open ? [open, ...more].join(' AND ') : 'false';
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
  return policiesFor(conditionsOf(model, notDeleted(model)));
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
