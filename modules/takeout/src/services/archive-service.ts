// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { CrudService } from '@/lib/models/crud-service';

export const ArchiveService = new CrudService('takeout.archive');
