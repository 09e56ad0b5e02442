import { createHash, randomBytes } from 'node:crypto';

/** Its owner's id, then 256 random bits. With the id in it, a token is looked up among its owner's rows. */
export function newToken(prefix: string, ownerId: string): string {
  return (
    prefix + Buffer.concat([Buffer.from(ownerId.replaceAll('-', ''), 'hex'), randomBytes(32)]).toString('base64url')
  );
}

export function ownerOfToken(prefix: string, token: string): string | undefined {
  const bytes = Buffer.from(token.slice(prefix.length), 'base64url');
  if (!token.startsWith(prefix) || bytes.length !== 48) return undefined;
  return bytes.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** A token is random, so a fast hash is enough. */
export function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
