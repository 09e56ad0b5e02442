// For code in the browser: the page it is on, and the rows behind a screen.
export { browserContext, pageData } from '@/lib/core/page-data';
export { PathTable } from '@/lib/core/path-table';
export { initClientModules } from '@/lib/modules/client-init';
export { showLocation } from '@/lib/pages/show-location';
export { visit } from '@/lib/pages/visit';
export {
  apiSource,
  rowsChanged,
  sourceFor,
  type DataSource,
  type SourceModel,
  type SourceQuery,
} from './data-source.js';
export { refuseField } from './drafts.js';
export { firstRows, type RelatedScreen } from './first-rows.js';
export { queryOf } from './list-state.js';
export { offlineViews } from '@generated/client';
