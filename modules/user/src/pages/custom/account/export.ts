import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { DepartureService } from '../../../services/departure-service.js';

const headers = {
  'content-type': 'application/json',
  'content-disposition': 'attachment; filename="account.json"',
  'cache-control': 'no-store',
};

export const GET = defineApi(
  async (context) =>
    new Response(JSON.stringify(unwrap(await DepartureService.export(requireActor(context))), null, 2), { headers }),
  { role: 'user', gives: 'application/json', summary: 'Download all that is your own' },
);
