// For the browser. Server code reaches tasks through `api.tasks`.
export { TaskPanelRegistry, type TaskPanelProps } from './components/task-panels.js';
export { findTasks, taskPath } from './controllers/find-tasks.js';
export { tasks } from './controllers/store.js';
