import { randomBytes } from 'node:crypto';
import { inject } from 'vitest';
import { ROOT } from './files.js';
import { createDatabase, templateOf } from './templates.js';

export { sql } from './templates.js';

declare module 'vitest' {
  interface ProvidedContext {
    server: string;
  }
}

const freshName = () => `test_${randomBytes(6).toString('hex')}`;

/** The address of a new database that has this project's tables. */
export const migratedDatabase = () => createDatabase(inject('server'), freshName(), templateOf(ROOT));

export const emptyDatabase = () => createDatabase(inject('server'), freshName());
