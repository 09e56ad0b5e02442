import { attachment } from '@modules/files';
import { defineApi } from '@/lib/api/api-docs';
import { requireActor } from '@/lib/api/context';
import { unwrap } from '@/lib/api/service-response';
import { ExportService } from '../../../services/export-service.js';

export const GET = defineApi(
  async (context) => {
    const { bytes, name, size } = unwrap(await ExportService.read(requireActor(context)));
    return attachment(bytes, name, 'application/zip', size);
  },
  { role: 'owner', teamInQuery: true, gives: 'application/zip', summary: 'Download your last export of the team' },
);
