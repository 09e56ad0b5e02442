import { newToken as newOwnedToken, ownerOfToken } from '@/lib/server';

export { hashOf } from '@/lib/server';

export const TOKEN_PREFIX = 'nxk_';

export const newToken = (teamId: string): string => newOwnedToken(TOKEN_PREFIX, teamId);
export const teamOf = (token: string): string | undefined => ownerOfToken(TOKEN_PREFIX, token);
