// For the browser.
export { watch } from './coordinators/event-stream.js';
