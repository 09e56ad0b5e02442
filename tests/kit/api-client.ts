import type { TeamRole } from '@/lib/core/actor';
import { Factory } from './factory.js';
import { HttpClient } from './http-client.js';

/** Calls the API over HTTP. `as` and `asKey` give a client that is signed in. */
export class ApiClient extends HttpClient {
  /** A new user: with this role in a team (default: a new team), or in none. */
  public async as(role: TeamRole | 'user' | 'operator', team?: { id: string; slug: string }) {
    const inTeam = role !== 'user' && role !== 'operator';
    const own = team ?? (inTeam ? await Factory.team() : undefined);
    const { user, actor } = await Factory.member(role, own);
    const headers = { cookie: await Factory.sessionCookie(user), origin: this.url, ...(own && { 'x-team': own.id }) };
    return Object.assign(this.with(headers), { user, actor, team: own! });
  }

  public async asKey(role: TeamRole, given?: { id: string; slug: string }) {
    const team = given ?? (await Factory.team());
    const { token, key } = await Factory.apiKey(role, team);
    return Object.assign(this.with({ authorization: `Bearer ${token}` }), { token, key, team });
  }
}
