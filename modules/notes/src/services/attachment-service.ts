// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { CrudService } from '@/lib/models/crud-service';

export const AttachmentService = new CrudService('notes.attachment');
