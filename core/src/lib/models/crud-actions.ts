import type { ModelKey } from '@nexus/sdk';
import { z } from 'zod';
import { bodyObject, type CrudAction } from '@/lib/api/api-docs';
import { readListQuery, readProjection } from '@/lib/api/api-query';
import type { APIContext } from '@/lib/api/context';
import { MAX_BODY_BYTES, numberSource } from '@/lib/core/read-json';
import { RoleRegistry } from '@/lib/registries/role-registry';
import type { CrudService } from './crud-service.js';
import { isLong, type ModelDescription } from '@/lib/schema/description';
import { uuid } from '@/lib/schema/field-schemas';
import { listQuerySchema, projectionSchema, type RawProjection } from '@/lib/schema/list-query';
import { parseInput, schemasOf } from '@/lib/schema/model-schemas';
import type { Data } from '@/lib/schema/values';

const ACCESS = { list: 'read', get: 'read', create: 'write', update: 'write', delete: 'delete' } as const;

const rowSchema = projectionSchema.extend({ id: uuid });
const idSchema = z.strictObject({ id: uuid });
const createSchema = projectionSchema.extend({ data: z.unknown() });
const updateSchema = createSchema.extend({ id: uuid });

const asked = (projection: RawProjection): never =>
  (projection.select || projection.include ? projection : undefined) as never;

/** The body, with a `decimal` or `bigint` that came as a JSON number put back to the digit. */
function exactBody(model: ModelDescription, context: APIContext): Data {
  const body = bodyObject(context);
  for (const { key, type } of model.fields) {
    if (type === 'decimal' || type === 'bigint') body[key] = numberSource(body, key) ?? body[key];
    if (body[key] === undefined) delete body[key];
  }
  return body;
}

/** The five actions of a resource. Each checks the model's `access`, and refuses what only the server may set. */
export function crudActions<K extends ModelKey>(service: CrudService<K>): Record<keyof typeof ACCESS, CrudAction> {
  const { model } = service;
  // Room for each long text at three bytes a character.
  const maxBody = model.fields.filter(isLong).reduce((sum, { max }) => sum + 3 * Number(max), MAX_BODY_BYTES);

  function action<Input>(
    operation: keyof typeof ACCESS,
    schema: z.ZodType<Input>,
    read: CrudAction['read'],
    run: (input: Input, actor: APIContext['locals']['actor']) => Promise<unknown>,
  ): CrudAction {
    const role = model.access[ACCESS[operation]];
    return {
      schema,
      read,
      options: { role, crud: { model, operation }, maxBody, ...(operation === 'create' && { status: 201 }) },
      async run(input, { locals: { actor } }) {
        RoleRegistry.assert(actor, role);
        const result = await run(schema.parse(input), actor);
        // Someone who may write but not read, as through a contact form, learns only the id.
        const { success, data } = result as { success: boolean; data: Data };
        return success && !RoleRegistry.allows(actor, model.access.read)
          ? { success, data: { id: data['id'] } }
          : result;
      },
    };
  }

  const target = ({ query, params }: APIContext): Data => ({ ...readProjection(query), ...params });
  const written = (context: APIContext): Data => ({ ...target(context), data: exactBody(model, context) });
  const allowed = (kind: 'create' | 'update', data: unknown): never =>
    parseInput(model, schemasOf(model)[kind], data) as never;

  return {
    list: action(
      'list',
      listQuerySchema,
      ({ query }) => readListQuery(query, model),
      (query, actor) => service.list(query as never, actor),
    ),
    get: action('get', rowSchema, target, ({ id, ...select }, actor) => service.get(id, asked(select), actor)),
    create: action('create', createSchema, written, ({ data, ...select }, actor) =>
      service.create(allowed('create', data), asked(select), actor),
    ),
    update: action('update', updateSchema, written, ({ id, data, ...select }, actor) =>
      service.update(id, allowed('update', data), asked(select), actor),
    ),
    delete: action('delete', idSchema, target, ({ id }, actor) => service.delete(id, actor)),
  };
}
