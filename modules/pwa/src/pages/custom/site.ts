import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { SiteService } from '../../services/site-service.js';

export const GET = defineApi(
  (context) => SiteService.describe(requireActor(context), context.request.headers.get('accept-language')),
  { role: 'session', documented: false },
);
