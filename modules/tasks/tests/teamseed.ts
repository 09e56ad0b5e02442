import type { TestApp } from '@tests/kit/app';

export const TASKS = '/api/tasks/tasks';

/** A new member, whose requests go to TeamSeed. */
export async function onTeamSeed(app: TestApp, role = 'member', team?) {
  const client = await app.client.as(role, team);
  const { host, origin } = new URL(app.running.products.find(({ module }) => module === 'teamseed')!.url);
  return Object.assign(client.with({ host, origin }), { user: client.user, team: client.team });
}
