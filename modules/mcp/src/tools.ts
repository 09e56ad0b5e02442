import type { Tool } from '@modelcontextprotocol/sdk/types.js';
import { snakeCase } from 'change-case';
import { z } from 'zod';
import { api, segment, toSearchParams, type Call } from '@/lib/api';
import type { ApiActor } from '@/lib/api/actor';
import type { CrudOperation } from '@/lib/api/api-docs';
import { jsonSchema, roleOf, type Product } from '@/lib/server';
import { linksOf, listQuerySchema, memoised, projectionSchema, summaryQuerySchema, typeSchema } from '@/lib/models';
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

function whereSchema(model: ModelDescription): z.ZodType {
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
  const nested = z.looseObject({}).optional();
  const related = [...linksOf(model).values()].map(({ name, to, list }): [string, z.ZodType] => {
    const keys = visibleFields(to).map(({ key }) => key);
    const more = list ? 'isNull, or under some, none or every' : 'isNull';
    return [
      name,
      nested.describe(`Filters on ${nounOf(to.plural)}: ${[...keys, ...linksOf(to).keys()].join(', ')}. Also ${more}.`),
    ];
  });
  const several = z.array(z.looseObject({})).optional();
  return z.object({ ...filter, ...Object.fromEntries(related), AND: several, OR: several, NOT: nested }).optional();
}

const terms = (about: string): z.ZodType => z.array(z.string()).optional().describe(about);

function projectionOf(model: ModelDescription): Record<string, z.ZodType> {
  const relations = [...linksOf(model).keys()].join(', ');
  return {
    select: terms('Only these fields, or paths such as `relation.field`.'),
    include: terms(`Related rows to add, up to three deep as \`a.b.c\`. Relations: ${relations || 'none'}.`),
  };
}

const listSchema = (model: ModelDescription): z.ZodType =>
  listQuerySchema.extend({
    ...projectionOf(model),
    where: whereSchema(model),
    orderBy: z
      .string()
      .optional()
      .describe('Such as `createdAt:desc,id`. Also `relation.field`, or `relevance` with a search.'),
  });

const summarySchema = (model: ModelDescription): z.ZodType =>
  summaryQuerySchema.extend({
    where: whereSchema(model),
    groupBy: terms(
      'Fields, or paths such as `relation.field`. A date may end in :day, :week, :month, :quarter or :year.',
    ),
    measure: terms('`count`, the default, or sum, avg, min, max or distinct with a field, such as `max:createdAt`.'),
    orderBy: z.string().optional().describe('Groups or measures, such as `count:desc`.'),
  });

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
    case 'summary':
      return [
        summarySchema(model),
        `Count and total ${nounOf(model.plural)}, by groups. Use it in place of listing them all.`,
        (input) => ({ method, path: `${path}/summary`, query: toSearchParams(summaryQuerySchema.parse(input)) }),
      ];
    case 'get':
      return [
        projectionSchema.extend({ ...projectionOf(model), ...id }),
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
  // The later of one name stays, and that is to be a module's own action.
  const isSummary = ({ handler }: Endpoint): number => Number(handler.options.crud?.operation === 'summary');
  usable.sort((a, b) => isSummary(b) - isSummary(a));
  return new Map(usable.flatMap((endpoint) => toolOf(endpoint) ?? []).map((tool) => [tool.definition.name, tool]));
}
