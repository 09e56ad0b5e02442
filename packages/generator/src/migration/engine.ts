import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Engine from '@prisma/schema-engine-wasm';
import {
  bindMigrationAwareSqlAdapterFactory,
  ColumnTypeEnum,
  type SqlMigrationAwareDriverAdapterFactory,
} from '@prisma/driver-adapter-utils';

const offline = (): never => {
  throw new Error('The generator works without a database.');
};

/** The engine asks for the server's version before it compares anything, so it is given one. */
function offlineDatabase(): SqlMigrationAwareDriverAdapterFactory {
  const identity = { provider: 'postgres', adapterName: 'offline' } as const;
  const version = {
    columnNames: ['exists', 'version', 'numeric_version'],
    columnTypes: [ColumnTypeEnum.Boolean, ColumnTypeEnum.Text, ColumnTypeEnum.Int32],
    rows: [[true, 'PostgreSQL 15', 150_000]],
  };
  const connection = {
    ...identity,
    queryRaw: () => Promise.resolve(version),
    executeRaw: offline,
    executeScript: offline,
    startTransaction: offline,
    dispose: () => Promise.resolve(),
    getConnectionInfo: () => ({ supportsRelationJoins: true }),
  };
  return { ...identity, connect: () => Promise.resolve(connection), connectToShadowDb: offline };
}

// The bindings hold one instance for the whole process, even where this file is loaded twice.
const LOADED = Symbol.for('nexus.schema-engine');
const shared = globalThis as { [LOADED]?: Promise<typeof Engine> };

/** The package's own entry imports its WebAssembly as a module, which Node still warns about. */
async function loadEngine(): Promise<typeof Engine> {
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  const require = createRequire(import.meta.url);
  const file = require.resolve('@prisma/schema-engine-wasm/schema_engine_bg');
  const bindings = require(file) as typeof Engine & { __wbg_set_wasm(exports: unknown): void };
  const imports = { './schema_engine_bg.js': bindings as unknown as WebAssembly.ModuleImports };
  const { instance } = await WebAssembly.instantiate(readFileSync(file.replace(/js$/, 'wasm')), imports);
  bindings.__wbg_set_wasm(instance.exports);
  (instance.exports['__wbindgen_start'] as () => void)();
  return bindings;
}

/** The SQL that leads from one Prisma schema to another, by Prisma's own engine. */
export async function diffSchemas(from: string, to: string): Promise<string> {
  const { SchemaEngine } = await (shared[LOADED] ??= loadEngine());
  const engine = await SchemaEngine.new(
    { datamodels: [['schema.prisma', to]] },
    () => undefined,
    bindMigrationAwareSqlAdapterFactory(offlineDatabase()),
  );
  const side = (content: string): Engine.DiffTarget => ({
    tag: 'schemaDatamodel',
    files: [{ path: 'schema.prisma', content }],
  });
  const { stdout, exitCode } = await engine.diff({
    from: side(from),
    to: side(to),
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? '' : (stdout ?? '');
}
