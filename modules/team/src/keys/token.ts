import { createHash, randomBytes } from 'node:crypto';

export const TOKEN_PREFIX = 'nxk_';

/** The team's id, then 256 random bits. With the id in it, a key is looked up inside its team like any row. */
export function newToken(teamId: string): string {
  return (
    TOKEN_PREFIX +
    Buffer.concat([Buffer.from(teamId.replaceAll('-', ''), 'hex'), randomBytes(32)]).toString('base64url')
  );
}

export function teamOf(token: string): string | undefined {
  const bytes = Buffer.from(token.slice(TOKEN_PREFIX.length), 'base64url');
  return bytes.length === 48
    ? bytes.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
    : undefined;
}

/** A token is random, so a fast hash is enough. */
export function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
