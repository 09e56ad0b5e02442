// GENERATED CODE. Edit the manifests and run `npm run generate`.
export { VaultService } from './services/vault-service.js';
export { NoteService } from './services/note-service.js';
export { AttachmentService } from './services/attachment-service.js';
export { FolderService } from './services/folder-service.js';
export { RevisionService } from './services/revision-service.js';
export { CheckpointService } from './services/checkpoint-service.js';
