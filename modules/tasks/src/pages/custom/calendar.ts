import { z } from 'zod';
import { defineApi } from '@/lib/api/api-docs';
import { CalendarService } from '../../services/calendar-service.js';

const headers = { 'content-type': 'text/calendar; charset=utf-8', 'cache-control': 'private, no-store' };

export const GET = defineApi(
  async ({ query }) => new Response(await CalendarService.read(query.get('token') ?? ''), { headers }),
  {
    path: '/api/tasks/calendar.ics',
    anonymous: true,
    input: z.object({ token: z.string() }),
    gives: 'text/calendar',
    summary: 'The calendar behind a link',
  },
);
