import { strictEqual } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { signUp } from '../kit/http-client.js';
import { sql } from '../kit/templates.js';
import { median, quantile, report, reportP95, timed } from './figures.js';
import { openInstallation } from './server.js';

const PEOPLE = 12_000;
const FOLLOWED = 500;
const SITE = 'arcnexus.example';
const person = (number: string) => `md5('person ' || ${number})::uuid`;
const post = (number: string) => `md5('post ' || ${number})::uuid`;

/** Older than those that are there. The reader's friends write a quarter of them, and one post in ten is boosted. */
const addPosts = (from: number, to: number) => `
  INSERT INTO "SocialPost" (id, "authorId", content, html, words, visibility, listed, "publishedAt", "updatedAt")
  SELECT ${post('n')}, ${person(`abs(hashint4(n)) % (CASE WHEN n % 4 = 0 THEN ${FOLLOWED} ELSE ${PEOPLE} END)`)}, text, '<p>' || text || '</p>', text,
    (CASE WHEN n % 7 = 0 THEN 'followers' WHEN n % 23 = 0 THEN 'direct' ELSE 'public' END)::"SocialVisibility", n % 7 > 0 AND n % 23 > 0,
    now() - n * interval '20 s', now()
  FROM generate_series(${from + 1}, ${to}) n, LATERAL (SELECT 'a thought of the usual length about topic' || n % 5000 || ' and little else') given (text);
  INSERT INTO "SocialBoost" (id, "postId", "authorId", "createdAt", "updatedAt")
  SELECT gen_random_uuid(), ${post('n')}, ${person(`abs(hashint4(-n)) % ${4 * FOLLOWED}`)}, now() - (n - 3) * interval '20 s', now()
  FROM generate_series(${from + 10}, ${to}, 10) n WHERE n % 7 > 0 AND n % 23 > 0;
  INSERT INTO "SocialLike" (id, "postId", "authorId", "updatedAt")
  SELECT gen_random_uuid(), ${post('n')}, ${person('k')}, now() FROM generate_series(${from + 4}, ${to}, 4) n, generate_series(1, 2) k`;

const addFollows = (follower: string, followee: string, count: number) => `
  INSERT INTO "SocialFollow" (id, "followerId", "followeeId", state, "updatedAt")
  SELECT gen_random_uuid(), ${follower}, ${followee}, 'accepted', now() FROM generate_series(0, ${count - 1}) n`;

async function read(client, path: string, rounds = 300) {
  const times: number[] = [];
  for (let round = 0; round < rounds + 100; round++)
    times.push(await timed(async () => strictEqual((await client.get(`/api/social${path}`)).body.data.length, 20)));
  return times.slice(100);
}

export async function benchSocial() {
  await using installation = await openInstallation();
  // Federation is on, and nobody of another server follows anyone, so nothing is sent.
  await using server = await installation.start({ PUBLIC_SITE_URL_ARCNEXUS: `https://${SITE}` });
  const run = (text: string) => sql(installation.databaseUrl, text);
  async function member(username: string) {
    const client = await signUp(server.url, undefined, { host: SITE, origin: `https://${SITE}` });
    return { client, id: `'${(await client.post('/api/social/profiles', { username })).body.data.id}'::uuid` };
  }
  const [reader, known, unknown] = [await member('reader'), await member('known'), await member('unknown')];
  await run(
    `INSERT INTO "SocialProfile" (id, username, key, "updatedAt") SELECT ${person('n')}, 'p' || n, 'p' || n, now() FROM generate_series(0, ${PEOPLE - 1}) n`,
  );
  await run(
    [
      addFollows(reader.id, person('n'), FOLLOWED),
      addFollows(person('n'), known.id, 10_000),
      addFollows(person('n'), unknown.id, 10),
    ].join(';'),
  );

  const times = [];
  for (const [from, to] of [
    [0, 100_000],
    [100_000, 1_000_000],
  ]) {
    await run(addPosts(from, to));
    await run('VACUUM ANALYZE');
    await run('CHECKPOINT');
    times.push(await read(reader.client, '/feeds/home'));
  }
  const [small, large] = times.map((all) => quantile(all, 0.95));
  reportP95('home feed, 1,000,000 posts', times[1], 30);
  report(
    'home feed against 100,000',
    `${(large / small).toFixed(2)} times ${small.toFixed(1)} ms`,
    'at most 2',
    large <= 2 * small,
  );
  reportP95('public feed', await read(reader.client, '/feeds/public'), 30);

  const [many, few] = [[], []];
  for (let round = 0; round < 200; round++) {
    for (const [{ client }, list] of [
      [known, many],
      [unknown, few],
    ]) {
      list.push(
        await timed(async () =>
          strictEqual((await client.post('/api/social/posts', { content: `Post ${round} #bench` })).status, 201),
        ),
      );
      // So that one's job does not run into the other's request.
      await sleep(60);
    }
  }
  const [slow, quick] = [median(many), median(few)];
  report(
    'posting, 10,000 followers and 10',
    `${slow.toFixed(1)} ms and ${quick.toFixed(1)} ms at the median`,
    'within 10%',
    slow < 1.1 * quick,
  );
}
