import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { HookSystem, type Filter } from '@/lib/modules/hooks';
import { inputFromQuery } from '@/lib/server';
import { GetAccountAction } from '../../../actions/get-account.js';
import { ListSessionsAction } from '../../../actions/list-sessions.js';
import { DepartureService } from '../../../services/departure-service.js';

declare module '@/lib/modules/hook-types' {
  interface CustomFilters {
    /** The answer to `files=true`. This module knows no files, so without another's it is the plain export. */
    'user.exportWithFiles': Filter<Response, { all: Record<string, unknown> }>;
  }
}

const input = z.object({
  files: z.boolean().default(false).describe('Gives a zip of the same JSON and the files that it names.'),
});

const output = z
  .looseObject({ account: GetAccountAction.output, sessions: ListSessionsAction.output.optional() })
  .describe('With your rows of each model, by its key.');

const headers = {
  'content-type': 'application/json',
  'content-disposition': 'attachment; filename="account.json"',
  'cache-control': 'no-store',
};

export const GET = defineApi(
  async (context) => {
    const { files } = input.parse(inputFromQuery(input, context.query));
    const all = unwrap(await DepartureService.export(requireActor(context)));
    const plain = new Response(JSON.stringify(all, null, 2), { headers });
    return files ? HookSystem.filter('user.exportWithFiles', plain, { all }) : plain;
  },
  { role: 'user', input, output, gives: 'application/json', summary: 'Download all that is your own' },
);
