import { kebabCase } from 'change-case';
import { z } from 'zod';
import { defineApi, type ApiHandler } from '@/lib/api/api-docs';
import { readListQuery, readSummaryQuery } from '@/lib/api/api-query';
import { requireActor, type APIContext } from '@/lib/api/context';
import { inputFromQuery } from '@/lib/server';
import { ApiError } from '@/lib/core/errors';
import { nounOf, visibleFields, type ModelDescription } from '@/lib/models/description';
import { listQuerySchema, summaryQuerySchema } from '@/lib/models';
import { EndpointRegistry } from '@/lib/registries/endpoint-registry';
import { ResourceRouteRegistry } from '@/lib/registries/resource-route-registry';
import { optionsSchema } from './options.js';
import { ExportService } from './services/export-service.js';
import { ImportService, type Preview } from './services/import-service.js';

const MAX_FILE_BYTES = 64 * 2 ** 20;

const input = optionsSchema.extend({
  preview: z.boolean().default(false).describe('Says how the file would be read, and writes nothing.'),
});

const imported = z.object({ created: z.int(), updated: z.int() });

const previewed = imported.extend({
  columns: z.array(
    z.object({ header: z.string(), field: z.string().nullable(), known: z.boolean(), samples: z.array(z.string()) }),
  ),
  question: z
    .object({ about: z.enum(['encoding', 'dateOrder', 'decimalMark', 'timeZone']), text: z.string() })
    .nullable(),
  problems: z.array(z.object({ line: z.int(), column: z.string().nullable(), message: z.string() })),
  whole: z.boolean(),
  guessedEncoding: z.boolean(),
}) satisfies z.ZodType<Preview>;

const output = z.union([
  imported,
  previewed.describe('With `preview`.'),
  z.object({ jobId: z.uuid() }).describe('With a 202.'),
]);

/** Where a module has put an action of its own in place of one of these, a file must not be a way around it. */
function isGenerated({ path }: ModelDescription, ...routes: string[]): boolean {
  return routes.every(
    (route) =>
      EndpointRegistry.select({ path: '', modules: null }, route.replace(' ', ` /api${path}`))?.handler.options.crud,
  );
}

function exported(model: ModelDescription, { locals, query }: APIContext): Promise<BodyInit> {
  const asks = (name: string): boolean => query.has(name) && !visibleFields(model).some(({ key }) => key === name);
  return asks('groupBy') || asks('measure')
    ? ExportService.summary(model, summaryQuerySchema.parse(readSummaryQuery(query, model)))
    : ExportService.stream(locals.actor, model, listQuerySchema.parse(readListQuery(query, model)));
}

function exporter(model: ModelDescription): ApiHandler {
  const headers = {
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': `attachment; filename="${kebabCase(model.plural)}.csv"`,
    'cache-control': 'no-store',
  };
  return defineApi(async (context) => new Response(await exported(model, context), { headers }), {
    role: model.access.read,
    teamInQuery: true,
    gives: 'text/csv',
    filters: model,
    summary: `Export ${nounOf(model.plural)}. It takes the filters of the list, or a summary's terms`,
  });
}

async function importFile(model: ModelDescription, context: APIContext): Promise<unknown> {
  const type = context.request.headers.get('content-type') ?? '';
  if (/^(multipart\/|application\/json)/i.test(type))
    throw new ApiError('invalid', 'Send the file itself as the body, as text/csv.');
  const { preview, ...given } = input.parse(inputFromQuery(input, context.query));
  // Many clients say UTF-8 whatever the file is, so that alone is left for the bytes to show.
  const options = {
    ...given,
    encoding: given.encoding ?? /charset="?(?!utf-?8|us-ascii)([\w-]{1,40})/i.exec(type)?.[1],
  };
  const args = [requireActor(context), model, context.file ?? new Blob([]), options] as const;
  if (preview) return ImportService.preview(...args);
  const answer = await ImportService.start(...args);
  return answer.success && 'jobId' in answer.data ? Response.json(answer, { status: 202 }) : answer;
}

export function init(): void {
  ResourceRouteRegistry.register({
    id: 'export',
    method: 'GET',
    path: '/export',
    handlerFor: (model) => (model.access.read !== 'none' && isGenerated(model, 'GET ') ? exporter(model) : undefined),
  });
  ResourceRouteRegistry.register({
    id: 'import',
    method: 'POST',
    path: '/import',
    handlerFor(model) {
      if (model.access.write === 'none' || !isGenerated(model, 'POST ', 'PATCH /{}')) return undefined;
      // A form that anyone may send is no licence to send a million.
      const role = model.access.write === 'public' ? 'operator' : model.access.write;
      const summary = `Import ${nounOf(model.plural)}: all rows or none. A large file answers 202, with a job`;
      return defineApi((context) => importFile(model, context), {
        role,
        spool: true,
        maxBody: MAX_FILE_BYTES,
        input,
        output,
        takes: 'text/csv',
        summary,
      });
    },
  });
}
