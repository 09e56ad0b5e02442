import { ERROR_STATUS } from '@nexus/sdk';
import { camelCase } from 'change-case';
import { z } from 'zod';
import { PathTable } from '@/lib/core/path-table';
import { memoised } from '@/lib/schema/catalog';
import type { Product } from '@/lib/modules/products';
import { EndpointRegistry, type Endpoint } from '@/lib/registries/endpoint-registry';
import { RoleRegistry } from '@/lib/registries/role-registry';
import type { Registered } from '@/lib/registries/registry';
import { roleOf } from './dispatcher.js';
import { describeCrud } from './openapi-crud.js';
import { jsonSchema, META, ref, type Contract, type JsonSchema, type Parameter } from './openapi-parts.js';
import { unpagedParameters } from './openapi-query.js';

interface Content {
  content: Record<string, { schema: JsonSchema }>;
}

export interface OpenApiOperation {
  operationId: string;
  summary: string;
  description: string;
  tags: string[];
  parameters: Parameter[];
  requestBody?: Content & { required: boolean };
  responses: Record<string, Partial<Content> & { description?: string; $ref?: string }>;
  security?: object[];
}

export interface OpenApiDocument extends Record<string, unknown> {
  paths: Record<string, Record<string, OpenApiOperation>>;
  components: { schemas: Record<string, JsonSchema> } & Record<string, unknown>;
}

const json = (schema: JsonSchema): Content => ({ content: { 'application/json': { schema } } });

const BYTES: JsonSchema = { type: 'string', format: 'binary' };

const failure = z.object({
  success: z.literal(false),
  error: z.object({
    code: z.enum(Object.keys(ERROR_STATUS)),
    message: z.string(),
    fields: z.record(z.string(), z.string()).optional(),
    index: z.int().optional().describe('In a batch: which call failed, from 0.'),
    correlationId: z.string(),
  }),
});

const TEAM: Parameter = {
  name: 'X-Team',
  in: 'header',
  description: "The team's id. A team's own key needs none.",
  schema: { type: 'string', format: 'uuid' },
};

const IDEMPOTENCY: Parameter = {
  name: 'Idempotency-Key',
  in: 'header',
  description: 'For 24 hours, a repeat with the same key gets the first answer and does nothing.',
  schema: { type: 'string', maxLength: 255 },
};

/** An action has one schema for its whole input, so the path's part is taken out of the rest. */
function describeAction({ method, path, handler: { options } }: Endpoint): Contract {
  const inPath = PathTable.parametersOf(path);
  const input = options.input && jsonSchema(options.input);
  const { properties = {}, required = [] } = input ?? {};
  const rest = Object.entries(properties).filter(([name]) => !inPath.includes(name));
  const parameters = inPath.map((name): Parameter => ({
    name,
    in: 'path',
    required: true,
    schema: properties[name] ?? { type: 'string' },
  }));
  if (options.filters) parameters.push(...unpagedParameters(options.filters));
  const data = options.output ? jsonSchema(options.output, 'output') : {};
  const isPaged = data.type === 'array' && 'cursor' in properties;
  const contract = { summary: `${method} ${path}`, parameters, data, ...(isPaged && { meta: META }) };
  if (method === 'GET' || options.takes) {
    parameters.push(
      ...rest.map(([name, schema]): Parameter => ({ name, in: 'query', required: required.includes(name), schema })),
    );
    return contract;
  }
  if (!input?.properties) return { ...contract, body: input };
  const body = {
    ...input,
    properties: Object.fromEntries(rest),
    required: required.filter((name) => !inPath.includes(name)),
  };
  return rest.length > 0 ? { ...contract, body } : contract;
}

function operationOf(endpoint: Registered<Endpoint>, schemas: Record<string, JsonSchema>): OpenApiOperation {
  const { options } = endpoint.handler;
  const role = roleOf(endpoint);
  const contract = options.crud ? describeCrud(options.crud, schemas) : describeAction(endpoint);
  const properties = {
    success: { type: 'boolean', const: true },
    data: contract.data,
    ...(contract.meta && { meta: contract.meta }),
  };
  const repeatable = endpoint.method === 'POST' && options.transaction !== false;
  return {
    operationId: camelCase(`${endpoint.method} ${endpoint.path.slice(5).replaceAll('{', 'by ')}`),
    summary: options.summary ?? contract.summary,
    description: role === 'public' ? 'Open to everyone.' : `Needs the ${role} role.`,
    tags: [endpoint.module],
    parameters: [
      ...contract.parameters,
      ...(RoleRegistry.isTeamRole(role) ? [TEAM] : []),
      ...(repeatable ? [IDEMPOTENCY] : []),
    ],
    ...(contract.body && { requestBody: { required: true, ...json(contract.body) } }),
    ...(options.takes && { requestBody: { required: true, content: { [options.takes]: { schema: BYTES } } } }),
    responses: {
      [options.status ?? 200]: {
        description: 'Done.',
        ...(options.gives
          ? { content: { [options.gives]: { schema: options.output ? contract.data : BYTES } } }
          : json({
              type: 'object',
              properties,
              required: Object.keys(properties).filter((key) => key !== 'meta' || options.crud),
            })),
      },
      '4XX': { $ref: '#/components/responses/Failure' },
      '5XX': { $ref: '#/components/responses/Failure' },
    },
    ...(role === 'public' && { security: [] }),
  };
}

/** OpenAPI 3.1 for what one product serves. */
export const openApiOf = memoised((product: Product): OpenApiDocument => {
  const schemas = { Failure: jsonSchema(failure, 'output') };
  const paths: OpenApiDocument['paths'] = {};
  const spellings = new Map<string, string>();
  const endpoints = EndpointRegistry.of(product).filter(
    (endpoint) => endpoint.handler.options.documented !== false && roleOf(endpoint) !== 'none',
  );
  // What a product adds is what its users come for, so the later modules go first.
  const rank = ({ module }: Registered<Endpoint>): number => [...product.modules].indexOf(module);
  for (const endpoint of endpoints.sort(
    (a, b) => rank(b) - rank(a) || (a.path < b.path ? -1 : Number(a.path > b.path)),
  )) {
    // OpenAPI allows one spelling of a path's parameters.
    const path = spellings.get(PathTable.shapeOf(endpoint.path)) ?? endpoint.path.replace('{...', '{');
    spellings.set(PathTable.shapeOf(endpoint.path), path);
    const operation = operationOf(endpoint, schemas);
    operation.parameters = operation.parameters.map((one, at) =>
      one.in === 'path' ? { ...one, name: PathTable.parametersOf(path)[at] ?? one.name } : one,
    );
    paths[path] = { ...paths[path], [endpoint.method.toLowerCase()]: operation };
  }
  return {
    openapi: '3.1.0',
    info: {
      title: `${product.name} API`,
      version: '1',
      description: product.tagline,
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: '/' }],
    security: [{ bearer: [] }],
    tags: [...new Set(endpoints.map(({ module }) => module))].map((name) => ({
      name,
      description: `The routes of \`${name}\`.`,
    })),
    paths,
    components: {
      schemas,
      responses: { Failure: { description: 'Refused. `error.code` says why.', ...json(ref('Failure')) } },
      securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
    },
  };
});
