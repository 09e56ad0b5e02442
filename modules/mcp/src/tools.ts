import type { Tool } from '@modelcontextprotocol/sdk/types.js';
import { snakeCase } from 'change-case';
import { z } from 'zod';
import { api, segment, toSearchParams, type Call } from '@/lib/api';
import type { ApiActor } from '@/lib/api/actor';
import type { CrudOperation } from '@/lib/api/api-docs';
import { jsonSchema, roleOf, type Product } from '@/lib/server';
import { listQuerySchema, memoised, projectionSchema, typeSchema } from '@/lib/models';
import { nounOf, operatorsOf, visibleFields, type ModelDescription } from '@/lib/models/description';
import { idSchema, schemasOf } from '@/lib/models/model-schemas';
import { EndpointRegistry, type Endpoint } from '@/lib/registries/endpoint-registry';
import type { Registered } from '@/lib/registries/registry';
import { RoleRegistry } from '@/lib/registries/role-registry';

type Input = Record<string, unknown>;

export interface OfferedTool {
  definition: Tool;
  /** Through the dispatcher, as the current actor, so a tool can do exactly what its route can. */
  call(input: Input): Promise<unknown>;
}

/** What most clients allow. */
const MAX_NAME = 64;

function listSchema(model: ModelDescription): z.ZodType {
  const filter = Object.fromEntries(
    visibleFields(model).map((field) => {
      const about = `A value, or an object with any of: ${operatorsOf(field).join(', ')}.`;
      return [
        field.key,
        z
          .union([typeSchema(field), z.looseObject({}), z.null()])
          .optional()
          .describe(about),
      ];
    }),
  );
  return listQuerySchema.extend({
    where: z.object(filter).optional(),
    orderBy: z.string().optional().describe('Such as `createdAt:desc,id`.'),
  });
}

function crudTool(
  model: ModelDescription,
  operation: CrudOperation,
  method: Endpoint['method'],
): [z.ZodType, string, (input: Input) => Call] {
  const path = model.path ?? '';
  const [one, { create, update }] = [nounOf(model.name), schemasOf(model)];
  const at = (id: unknown): string => `${path}/${segment('id', id)}`;
  const id = { id: idSchema };
  switch (operation) {
    case 'list':
      return [
        listSchema(model),
        `List ${nounOf(model.plural)}. Pass meta.nextCursor as cursor for the next page.`,
        (input) => ({ method, path, query: toSearchParams(listQuerySchema.parse(input)) }),
      ];
    case 'get':
      return [
        projectionSchema.extend(id),
        `Get one ${one}.`,
        ({ id: given, ...rest }) => ({
          method,
          path: at(given),
          query: toSearchParams({ ...projectionSchema.parse(rest), where: {} }),
        }),
      ];
    case 'create':
      return [create, `Create one ${one}.`, (body) => ({ method, path, body })];
    case 'update':
      return [
        update.extend(id),
        `Change the given fields of one ${one}.`,
        ({ id: given, ...body }) => ({ method, path: at(given), body }),
      ];
    case 'delete':
      return [z.strictObject(id), `Delete one ${one}.`, (input) => ({ method, path: at(input['id']) })];
  }
}

const toolOf = memoised(({ method, path, module, handler: { options } }: Registered<Endpoint>): OfferedTool | null => {
  const { crud, name: action, input, summary } = options;
  const define = (words: string, description: string | undefined, schema: z.ZodType): Tool => ({
    name: snakeCase(words).slice(-MAX_NAME),
    description,
    inputSchema: { ...jsonSchema(schema), type: 'object' } as Tool['inputSchema'],
    annotations: {
      readOnlyHint: method === 'GET',
      ...(crud && { destructiveHint: method === 'DELETE' || method === 'PATCH' }),
    },
  });
  if (crud) {
    const [schema, description, callFor] = crudTool(crud.model, crud.operation, method);
    const call = async (given: Input): Promise<unknown> => {
      const { data, meta } = await api.connection.send(callFor(given));
      return { data, meta };
    };
    return { definition: define(`${crud.model.key} ${crud.operation}`, description, schema), call };
  }
  if (!action || !(input instanceof z.ZodObject)) return null;
  const run = api.connection.action<Input, unknown>(method, path.slice('/api'.length));
  return {
    definition: define(`${module} ${action}`, summary, input),
    call: async (given) => ({ data: await run(given) }),
  };
});

/** The product's resources and actions, less those that this actor's role does not reach. */
export function toolsFor(product: Product, actor: ApiActor): Map<string, OfferedTool> {
  const open = EndpointRegistry.of(product).filter((endpoint) => RoleRegistry.allows(actor, roleOf(endpoint)));
  const usable = open.filter(({ handler }) => actor.userId !== null || handler.options.crud?.model.scope !== 'user');
  return new Map(usable.flatMap((endpoint) => toolOf(endpoint) ?? []).map((tool) => [tool.definition.name, tool]));
}
