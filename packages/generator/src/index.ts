export { checkGenerated, generate, type Generated } from './generate.js';
export { markApplied, undoMigration } from './migration/history.js';
export { loadProject } from './project/load-project.js';
export type { Project } from './project/types.js';
export { scaffold } from './scaffolds/scaffold.js';
export { liveActionTypes, SDK_FILE, sdkSource, type ActionTypes } from './emit/sdk.js';
export { isGenerated, readSource } from './project/source-files.js';
export { AGENT_REGISTRY } from './emit/agent-registry.js';
