import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NexusError } from '@nexus/sdk';
import { Factory, useApp } from '@tests/kit';
import { deviceOf } from '@tests/kit/device';

const app = useApp();
const JAR = 'pantry.jar';
const STEPS = 150;
const SEEDS = process.env.SYNC_SEEDS
  ? Array.from({ length: Number(process.env.SYNC_SEEDS) }, (_, at) => at + 1)
  : [1, 2, 3];
const byId = (rows) => rows.toSorted((a, b) => a.id.localeCompare(b.id));

function diceOf(seed: number) {
  const rolls = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 20 * STEPS });
  let at = 0;
  return <T>(choices: T[]) => choices[rolls[at++ % rolls.length]! % choices.length]!;
}

/** Drops, repeats and delays. `held` gathers what is still on its way, for a later step to let through. */
function faultyNetwork(pick: ReturnType<typeof diceOf>, held: (() => unknown)[], isCalm: () => boolean) {
  const lost = () => Promise.reject(new NexusError({ code: 'unavailable', message: 'Lost' }));
  const later = (work) => new Promise((resolve) => held.push(() => resolve(work())));
  return (send) => (call) =>
    isCalm()
      ? send(call)
      : pick([
          () => send(call),
          () => send(call),
          () => send(call),
          lost,
          () => send(call).then(lost),
          () => Promise.all([send(call), send(call)]).then(([, second]) => second),
          () => (held.push(() => send(call)), lost()),
          () => (held.push(() => send(call)), send(call)),
          () => later(() => send(call)),
          () => send(call).then((answer) => later(() => answer)),
        ])();
}

it.each(SEEDS)('converges, with no write lost, doubled or silently overwritten: seed %i', async (seed) => {
  const [pick, team, held] = [diceOf(seed), await Factory.team(), []];
  const running: Promise<unknown>[] = [Promise.resolve()];
  const [edits, takes, made, flickers] = [[], [], [], []];
  let calm = true;

  async function person() {
    const client = await app.client.as('member', team);
    const open = deviceOf(client);
    const self = { client, tab: undefined, shown: new Map(), restart };
    // Each value is written once, so one that comes back after it was replaced is a flicker.
    function watch({ replica }) {
      for (const { id } of made) {
        for (const key of ['name', 'note']) {
          const history = self.shown.get(id + key) ?? [];
          const value = replica.get(JAR, id)?.[key];
          if (history.at(-1) === value) continue;
          if (history.includes(value)) flickers.push([...history, value]);
          self.shown.set(id + key, [...history, value]);
        }
      }
    }
    /** As after a crash: whatever the old tab was doing, it writes nothing more. */
    async function restart() {
      self.tab?.replica.close();
      const tab = (self.tab = await open(faultyNetwork(pick, held, () => calm)));
      tab.replica.subscribe(() => self.tab === tab && watch(tab));
    }
    await restart();
    await self.tab.sync();
    return self;
  }

  const people = [await person(), await person(), await person()];
  const start = (work) =>
    running.push(work.catch((error) => /Lost|[Cc]losed/.test(error.message) || Promise.reject(error)));
  calm = false;
  for (let step = 0; step < STEPS; step++) {
    const who = pick(people);
    const { writer, replica, push, pull, sync } = who.tab;
    const row = pick(
      replica
        .rows(JAR)
        .toSorted((a, b) => made.findIndex(({ id }) => id === a.id) - made.findIndex(({ id }) => id === b.id)),
    );
    const move = row
      ? pick(
          'edit edit edit edit edit edit take take take sync sync sync push pull deliver deliver deliver deliver crash rare'.split(
            ' ',
          ),
        )
      : 'create';
    if (move === 'create' || (move === 'rare' && pick([true, false]))) {
      made.push({ id: crypto.randomUUID() });
      await writer.create(JAR, made.at(-1).id, { name: `made ${step}` });
    } else if (move === 'rare') {
      made.find(({ id }) => id === row.id).deleted = true;
      await writer.delete(JAR, row.id);
    } else if (move === 'edit') {
      const [key, value] = [pick(['name', 'note']), `edit ${step}`];
      edits.push({ who, id: row.id, key, value, knew: [row[key], ...(who.shown.get(row.id + key) ?? [])] });
      await writer.update(JAR, row.id, { [key]: value });
    } else if (move === 'take') {
      takes.push(row.id);
      await writer.act({ path: `/pantry/jars/${row.id}/take`, title: row.id });
    } else if (move === 'crash') await who.restart();
    else if (move === 'deliver') for (const next of held.splice(held.indexOf(pick(held)), 2)) await next();
    else start({ sync, push, pull }[move]());
    // Lets requests get some of the way, so that steps fall between their parts.
    await Promise.race([running.at(-1)!, new Promise((resolve) => setTimeout(resolve, pick([0, 5, 30])))]);
  }

  calm = true;
  const settled = Promise.all(running);
  for (
    let done = false;
    !done || held.length > 0;
    done = await Promise.race([settled, new Promise((resolve) => setTimeout(resolve, 20))])
  )
    for (const next of held.splice(0)) await next();
  for (const { tab } of [...people, ...people]) await tab.sync();

  const rows = byId((await people[0].client.get('/api/pantry/jars?take=500')).body.data);
  for (const { tab } of people) expect([byId(tab.replica.rows(JAR)), tab.replica.outbox]).toEqual([rows, []]);
  expect(rows.map(({ id }) => id)).toEqual(byId(made.filter(({ deleted }) => !deleted)).map(({ id }) => id));
  expect(flickers).toEqual([]);

  const log = await app.sql(`SELECT "rowId", changes FROM "AuditEntry" WHERE "teamId" = $1 AND action = 'updated'`, [
    team.id,
  ]);
  const problems = people.flatMap(({ tab }) => tab.replica.problems);
  for (const { id } of made) {
    const applied = log.filter(({ rowId, changes }) => rowId === id && changes.taken).length;
    expect(applied + problems.filter(({ title }) => title === id).length).toBe(
      takes.filter((one) => one === id).length,
    );
  }
  for (const [at, { who, id, key, value, knew }] of edits.entries()) {
    const written = log.filter(({ changes }) => changes[key]?.[1] === value);
    // A clash shows the person's latest text for that field.
    const texts = edits
      .slice(at)
      .flatMap((edit) => (edit.who === who && edit.id === id && edit.key === key ? edit.value : []));
    const reported = who.tab.replica.problems.some(({ write }) => texts.includes(write.data?.[key]));
    expect(written.length, value).toBeOneOf(reported ? [0, 1] : [1]);
    for (const { changes } of written) expect(knew, value).toContain(changes[key][0]);
  }
  expect([log.length > 5, problems.length > 0]).toEqual([true, true]);
});
