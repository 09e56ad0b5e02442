// The parts of the generated screens that a page of your own can use.
export { FileInput } from './file-controls.js';
export { JsonValue } from './json-value.js';
export { SearchBox } from './search-box.js';
export { ListScreen } from './list-screen.js';
export { RecordScreen } from './record-screen.js';
