import * as tokens from '@/lib/core/tokens';

export { hashOf } from '@/lib/core/tokens';

export const TOKEN_PREFIX = 'nxk_';

export const newToken = (teamId: string): string => tokens.newToken(TOKEN_PREFIX, teamId);
export const teamOf = (token: string): string | undefined => tokens.ownerOfToken(TOKEN_PREFIX, token);
