// GENERATED CODE. Edit the manifests and run `npm run generate`.
export { ProjectService } from './services/project-service.js';
export { SectionService } from './services/section-service.js';
export { LabelService } from './services/label-service.js';
export { TaskService } from './services/task-service.js';
export { CommentService } from './services/comment-service.js';
export { OccurrenceService } from './services/occurrence-service.js';
export { FeedService } from './services/feed-service.js';
export { HomeService } from './services/home-service.js';
