// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { CrudService } from '@/lib/models/crud-service';

export const LikeService = new CrudService('social.like');
