import type { TestApp } from './app.js';

/** A new member, whose requests go to one product. */
export async function onProduct(app: TestApp, product: string, role = 'member', team?) {
  const client = await app.client.as(role, team);
  const { host, origin } = new URL(app.running.products.find(({ module }) => module === product)!.url);
  return Object.assign(client.with({ host, origin }), { user: client.user, team: client.team, actor: client.actor });
}
