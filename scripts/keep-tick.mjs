// While no tick is queued, V8 may collect the shape of one, and then `nextTick` is six times slower for good. So one is kept.
import { executionAsyncResource } from 'node:async_hooks';

process.nextTick(() => (process[Symbol.for('nexus.tick')] = executionAsyncResource()));
