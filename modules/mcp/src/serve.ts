import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import {
  CallToolRequestSchema,
  ErrorCode,
  ListToolsRequestSchema,
  McpError,
  type CallToolResult,
} from '@modelcontextprotocol/sdk/types.js';
import { requireActor, type APIContext } from '@/lib/api/context';
import { toFailure, type Product } from '@/lib/server';
import { ApiError } from '@/lib/core/errors';
import { toolsFor, type OfferedTool } from './tools.js';

/** A batch counts once against the rate limit. */
const MAX_BATCH = 20;

const resultOf = (value: object, isError = false): CallToolResult => ({
  content: [{ type: 'text', text: JSON.stringify(value) }],
  structuredContent: { ...value },
  isError,
});

/** A refusal is a result, not a fault of the protocol, so that a model can read it and try again. */
function call(tool: OfferedTool, input: Record<string, unknown>): Promise<CallToolResult> {
  return tool.call(input).then(
    (answer) => resultOf(answer as object),
    (error: unknown) => resultOf({ error: toFailure(error).error }, true),
  );
}

/** A server for each request, with no session, so any process can answer any request. */
export async function serve(context: APIContext): Promise<Response> {
  if (Array.isArray(context.body) && context.body.length > MAX_BATCH)
    throw new ApiError('too_large', `A batch holds at most ${MAX_BATCH} messages.`);
  const product = context.operation.product as Product;
  const tools = toolsFor(product, requireActor(context));
  const server = new Server(
    { name: product.module, title: product.name, version: '1' },
    { capabilities: { tools: {} } },
  );
  server.setRequestHandler(ListToolsRequestSchema, () => ({
    tools: [...tools.values()].map(({ definition }) => definition),
  }));
  server.setRequestHandler(CallToolRequestSchema, ({ params: { name, arguments: input = {} } }) => {
    const tool = tools.get(name);
    if (!tool) throw new McpError(ErrorCode.InvalidParams, `There is no tool ${name.slice(0, 100)} for this key.`);
    return call(tool, input);
  });
  const transport = new WebStandardStreamableHTTPServerTransport({ enableJsonResponse: true });
  await server.connect(transport);
  try {
    return await transport.handleRequest(context.request, { parsedBody: context.body });
  } finally {
    await server.close();
  }
}
