import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Factory, useApp } from '@tests/kit';

const app = useApp();
const BOOKS = '/api/library/books';
const send = (client, path, file) => client.with({ 'content-type': 'text/csv' }).post(`${path}/import`, file);
const all = async (client, path = BOOKS) => (await client.get(`${path}?orderBy=id&take=500`)).body.data;
const content = (rows) => rows.map((row) => ({ ...row, createdAt: 0, updatedAt: 0, version: 0, teamId: 0 }));

const pieces = ['a', 'é', '😀', ' ', ',', ';', '"', "'", '\n', '\r\n', '\t', '=', '+', '-', '@', '1', 'null', '\uFEFF'];
const text = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((some) => some.join(''));
const moment = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const book = fc.record(
  {
    title: text.filter((title) => title.trim() !== ''),
    blurb: text,
    pages: fc.integer(),
    sold: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String),
    weight: fc.double({ noNaN: true, noDefaultInfinity: true }),
    price: fc.tuple(fc.integer(), fc.nat(999)).map((parts) => parts.join('.')),
    inPrint: fc.boolean(),
    publishedOn: moment.map((date) => date.toISOString().slice(0, 10)),
    dueAt: moment.map((date) => date.toISOString()),
    details: fc.oneof(text, fc.integer(), fc.dictionary(text, text)),
    format: fc.constantFrom('paperback', 'hard-cover', '1st edition'),
  },
  { requiredKeys: ['title'] },
);

it('imports an export back unchanged, over its own rows and into an empty team', async () => {
  const [client, other] = [await app.client.as('admin'), await app.client.as('admin')];
  for (const values of fc.sample(book, { seed: 5, numRuns: 200 }))
    expect((await client.post(BOOKS, values)).status).toBe(201);
  const [before, { text: file }] = [await all(client), await client.get(`${BOOKS}/export`)];
  expect((await send(client, BOOKS, file)).body).toMatchObject({ data: { created: 0, updated: 200 } });
  expect(await all(client)).toEqual(before);
  expect((await send(other, BOOKS, file)).body).toMatchObject({ data: { created: 200 } });
  expect(content(await all(other))).toEqual(content(before));
  const cells = parse(file, { bom: true }).flat();
  expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
});

it('exports the filter with names, and never a hidden field', async () => {
  const client = await app.client.as('admin');
  const author = await Factory.create('library.person', { teamId: client.team.id, name: '=Mary' });
  await client.post(BOOKS, { title: 'Long', pages: 900, authorId: author.id, lockCode: 'SECRET' });
  await client.post(BOOKS, { title: 'Short', pages: 9 });
  const { text: file } = await client.get(`${BOOKS}/export?pages.gt=100&include=author`);
  expect(parse(file, { bom: true, columns: true })).toMatchObject([{ title: 'Long', author: "'=Mary" }]);
  expect(file).not.toMatch(/SECRET|lockCode/);
  expect((await send(client, BOOKS, file)).body.data).toEqual({ created: 0, updated: 1 });
  expect((await client.get(`${BOOKS}/export?nope=1`)).status).toBe(400);
});

it('takes labels as headers, several names in a cell, and links within the file', async () => {
  const client = await app.client.as('admin');
  await send(client, '/api/library/tags', 'name\nRed\nBlue');
  await send(client, BOOKS, 'Title,Length,Tags,Format\nA,12,"red, Blue",HARD COVER');
  const tagIds = (await all(client, '/api/library/tags')).map(({ id }) => id);
  expect(await all(client)).toMatchObject([{ pages: 12, tagIds, format: 'hard-cover' }]);
  await send(client, '/api/library/people', 'name,mentor\nPupil,Master\nMaster,');
  const [pupil, master] = await all(client, '/api/library/people');
  expect(pupil.mentorId).toBe(master.id);
});
