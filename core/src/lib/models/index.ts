// For code that works on any model.
export { allModels, describe, memoised } from '@/lib/schema/catalog';
export { typeSchema } from '@/lib/schema/field-schemas';
export { listQuerySchema, MAX_TAKE, projectionSchema, type RawListQuery } from '@/lib/schema/list-query';
export { mayRead } from '@/lib/api/may-read';
export { continueDeletion } from './background-deletion.js';
export { deleteRows } from './delete-rows.js';
export { pendingDeletions, type Deletion } from './pending-deletions.js';
export { hasFilters } from './model-hooks.js';
export { ModelStore } from './model-store.js';
export { splitBySize } from './page-size.js';
export { assertMayFollow, everyPage, listRows, present, projectionOf } from './read-rows.js';
export { BATCH, createRows, updateRow } from './write-rows.js';
