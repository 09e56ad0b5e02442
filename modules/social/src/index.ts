// For the server.
export { MAX, MAX_CONTENT } from './domain/limits.js';
export {
  clip,
  escapeHtml,
  HANDLE,
  handlesIn,
  hashtagsIn,
  postPath,
  profilePath,
  tagName,
  tagPath,
  toHtml,
} from './domain/text.js';
export type { Mention, Visibility } from './schemas.js';
export type { Act } from './services/acts.js';
export { ImageService } from './services/image-service.js';
export { actorFor, canSee, isDomainBlocked, keyOf, type Profile } from './services/people.js';
export { PostService } from './services/post-service.js';
export { mentionsOf, PostingService, type Written } from './services/posting-service.js';
export { ProfileService } from './services/profile-service.js';
export { ReactionService } from './services/reaction-service.js';
export { RelationService } from './services/relation-service.js';
