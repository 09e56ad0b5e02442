export type { BatchCall, BatchRequest } from './batch.js';
export { Connection, segment, type ActionCall, type ClientOptions } from './connection.js';
export * from './errors.js';
export * from './files.js';
export * from './generated.js';
export * from './jobs.js';
export * from './protocol.js';
export type * from './query.js';
export { Resource } from './resource.js';
export { assertIdGiven, toSearchParams } from './search-params.js';
export {
  httpTransport,
  type AuthStrategy,
  type Call,
  type CallOptions,
  type HttpOptions,
  type Transport,
} from './transport.js';
