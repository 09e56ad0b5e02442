// GENERATED CODE. Edit the manifests and run `npm run generate`.
import { crudActions } from '@/lib/models/crud-actions';
import { ProjectService } from '../services/project-service.js';

export const ProjectActions = crudActions(ProjectService);
