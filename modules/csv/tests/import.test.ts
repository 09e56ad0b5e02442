import { describe, expect, it, onTestFinished } from 'vitest';
import { ended, Factory, useApp, useWorker } from '@tests/kit';
import { HookSystem, Veto } from '@/lib/modules/hooks';

const app = useApp();
useWorker();

async function team() {
  const client = await app.client.as('admin');
  const teamId = client.team.id;
  const company = await Factory.create('clients.company', { teamId, name: 'Müller & Söhne' });
  return {
    client,
    company,
    contact: (name) => Factory.create('clients.contact', { teamId, name }),
    send: (plural, file, query = '') =>
      client.with({ 'content-type': 'text/csv' }).post(`/api/clients/${plural}/import${query}`, file),
    rows: async (plural) => (await client.get(`/api/clients/${plural}?orderBy=id`)).body.data,
  };
}

describe('a contacts file', () => {
  const clean = 'name,email,stage,score,company\nZoë Bär,zoe@example.com,won,80,Müller & Söhne\n"Lee, Al",,,,\n';
  const semicolons = clean.replace(/,(?! )/g, ';');

  it.each(
    Object.entries({
      clean,
      'a BOM and CRLF': `\uFEFF${clean.replaceAll('\n', '\r\n')}`,
      'CR alone': clean.replaceAll('\n', '\r'),
      'UTF-16 and tabs': Buffer.from(`\uFEFF${clean.replace(/,(?! )/g, '\t')}`, 'utf16le'),
      'UTF-16BE with no mark': Buffer.from(clean, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(clean, 'latin1'),
      semicolons,
      'sep=': `sep=;\n${semicolons}`,
      'title rows': `Contacts, spring\nExported by Sales,,,,\n\n${clean}`,
      'blank rows': clean.replaceAll('\n', '\n\n,,,,\n'),
      'a Markdown fence': `\`\`\`csv\n${clean}\`\`\`\n`,
      'wide digits': clean.replace('80', '８０'),
      'loose headers': clean.replace(/^.*/, ' NAME ,E-mail,Stage,score ,Company name'),
      'other case': clean.replace('won', ' WON').replace('Müller & Söhne', 'MÜLLER & SÖHNE'),
      'a trailing separator': clean.replaceAll('\n', ',\n'),
    }),
  )('with %s', async (_, file) => {
    const { send, rows, company } = await team();
    expect((await send('contacts', file)).body).toEqual({ success: true, data: { created: 2, updated: 0 } });
    expect(await rows('contacts')).toMatchObject([
      { name: 'Zoë Bär', email: 'zoe@example.com', stage: 'won', score: 80, companyId: company.id },
      { name: 'Lee, Al', email: null, stage: 'lead', score: 0, companyId: null },
    ]);
  });
});

describe('a deals file', () => {
  async function deals(cells: string[], query = '') {
    const { send, rows, contact } = await team();
    await contact('Ada');
    const { body } = await send(
      'deals',
      ['Title;Amount;Closes on;Contact', ...cells.map((two) => `A;${two};Ada`)].join('\n'),
      query,
    );
    return body.error ?? (await rows('deals')).map(({ amount, closesOn }) => `${amount} ${closesOn}`);
  }

  it.each([
    '1234.5;2027-01-31',
    '1234,5;31.01.2027',
    '1.234,50 €;31.1.27',
    '$1,234.50;1/31/2027',
    "1'234.50;31/01/2027",
    '1 234,5;31 Jan 2027',
    '1234.50;January 31st, 2027',
    '1.2345E+3;2027/01/31',
    '1234.5;2027-01-31 00:00:00',
    '1234.5;31. Januar 2027',
    '1234.5;46418',
    'EUR 1234.5;Sunday the 31st of January 2027',
    '1234.5 CHF;31-Jan-27',
  ])('reads %s', async (cells) => expect(await deals([cells])).toEqual(['1234.5 2027-01-31']));

  it('asks which comes first, unless a cell or the caller says', async () => {
    expect((await deals(['1;01/02/2027'])).fields.dateOrder).toMatch(/Closes on, 01\/02\/2027 is ambiguous/);
    expect(await deals(['1;01/02/2027'], '?dateOrder=month-first')).toEqual(['1 2027-01-02']);
    expect(await deals(['1;01/02/2027', '2;13/02/2027'])).toEqual(['1 2027-02-01', '2 2027-02-13']);
    expect((await deals(['1;02/13/2027', '2;13/02/2027'])).fields).toHaveProperty('dateOrder');
  });

  it('asks about 1.234, unless a cell or the caller says', async () => {
    expect((await deals(['1.234;'])).fields).toHaveProperty('decimalMark');
    expect((await deals(['$1,500;'])).fields).toHaveProperty('decimalMark');
    const { body } = await (await team()).send('deals', 'Title,Amount,Contact\nA,€ 1.500,Ada');
    expect(body.error.fields).toHaveProperty('decimalMark');
    expect(await deals(['1.234;'], '?decimalMark=comma')).toEqual(['1234 null']);
    expect(await deals(['1.234;', '2.5;'])).toEqual(['1.234 null', '2.5 null']);
  });

  it.each([
    ['1;2027-02-30', 'no such day'],
    ['1;2027-01-31 14:30', 'time would be lost'],
    ...['a lot', '2 MIO', '50¢'].map((amount) => [`${amount};`, 'Must be a number']),
    ...['Mar 15 - Apr 20', '10-12 March', 'Week 2 March 2027'].map((day) => [`1;${day}`, 'Must be a date']),
  ])('refuses %s', async (cells, why) => expect((await deals([cells])).message).toContain(why));
});

it('writes all rows or none, and names each line and column', async () => {
  const { send, rows } = await team();
  const file = 'name,score,stage,company\n"Two\nlines",1,,\nB,101,,\n\n,x,odd,\nD,,,Nobody Ltd\nE,1,won,,extra';
  const { status, body } = await send('contacts', file);
  expect([status, Object.keys(body.error.fields).sort()]).toEqual([
    400,
    [
      'line 4, column score',
      'line 6, column name',
      'line 6, column score',
      'line 6, column stage',
      'line 7, column company',
      'line 8',
    ],
  ]);
  expect(await rows('contacts')).toEqual([]);
});

it('finds the line that the database or a hook refuses', async () => {
  const { send, rows } = await team();
  expect(Object.keys((await send('companies', 'name\nA\nB\nA')).body.error.fields)).toEqual(['line 4, column name']);
  onTestFinished(
    HookSystem.addFilter('clients.company.beforeCreate', ({ name }) =>
      name === 'B' ? Promise.reject(new Veto('Not B')) : undefined,
    ),
  );
  expect((await send('companies', 'name\nA\nB')).body.error.fields).toEqual({ 'line 3': 'Not B' });
  expect(await rows('companies')).toHaveLength(1);
});

it.each([
  ['', 'empty'],
  ['Ada,ada@example.com', 'must name the columns'],
  ['name\n"never closed', 'line 2: a quotation mark is never closed'],
  ['name,scor\nA,1', 'Did you mean `score`?'],
  ['name\nA\0B', 'NUL'],
  [Buffer.from('PK\x03\x04'), 'workbook'],
  // Cyrillic, Czech twice, Hungarian, Turkish, Mac and DOS.
  ...['\xc8\xe2\xe0\xed', 'Dvo\xf8\xe1k', 'N\xecmec', 'Gerg\xf5', 'Ay\xfee', 'Jos\x8e', 'K\x94hler'].map((name) => [
    Buffer.from(`name\n${name}`, 'latin1'),
    'Which encoding',
  ]),
])('names the cause for %j', async (file, cause) => {
  const { status, body } = await (await team()).send('contacts', file);
  expect([status, body.error.message]).toEqual([400, expect.stringContaining(cause)]);
});

it('previews, maps columns, and updates by id', async () => {
  const { send, rows, contact } = await team();
  const file = `id,Who,Fax\n${(await contact('Old')).id},New,1\n,Other,2`;
  const { columns } = (await send('contacts', file, '?preview=true')).body.data;
  expect(columns.map(({ known }) => known)).toEqual([true, false, false]);
  const guessed = async (bytes) => (await send('contacts', bytes, '?preview=true')).body.data.guessedEncoding;
  expect([await guessed('name\nZoë'), await guessed(Buffer.from('name\nZoë', 'latin1'))]).toEqual([false, true]);
  const mapping = `?mapping=${encodeURIComponent('{"Who":"name","Fax":null}')}`;
  expect((await send('contacts', file, `${mapping}&preview=true`)).body.data).toMatchObject({ created: 1, updated: 1 });
  expect(await rows('contacts')).toMatchObject([{ name: 'Old' }]);
  expect((await send('contacts', file, mapping)).body.data).toEqual({ created: 1, updated: 1 });
  expect((await rows('contacts')).map(({ name }) => name).sort()).toEqual(['New', 'Other']);
});

it('keeps to the caller’s role and team', async () => {
  const [{ client, send }, other] = [await team(), await team()];
  const viewer = await app.client.as('viewer', client.team);
  expect(
    (await viewer.with({ 'content-type': 'text/csv' }).post('/api/clients/contacts/import', 'name\nA')).status,
  ).toBe(403);
  expect((await viewer.get('/api/clients/deals/export')).status).toBe(403);
  expect((await send('contacts', `name,company\nA,${other.company.id}`)).status).toBe(400);
  await send('contacts', `id,name\n${(await other.contact('Theirs')).id},Mine`);
  expect(await other.rows('contacts')).toMatchObject([{ name: 'Theirs' }]);
});

it('makes a job of a large file, which is all or none too', async () => {
  const { client, send } = await team();
  const file = `name,score\n${'A,1\n'.repeat(5001)}`;
  const run = async (text) => {
    const { status, body } = await send('contacts', text);
    expect(status).toBe(202);
    await ended({ id: body.data.jobId });
    return (await client.get(`/api/orchestrator/jobs/${body.data.jobId}`)).body.data;
  };
  expect(await run(`${file}B,200`)).toMatchObject({ status: 'failed', error: expect.stringContaining('line 5003') });
  expect(await run(file)).toMatchObject({ status: 'completed', progress: 100, result: { created: 5001 } });
  expect((await client.get('/api/clients/contacts/export')).text.trim().split('\r\n')).toHaveLength(5002);
});

it('exports more rows than are sorted at once, each once and in order', async () => {
  const { client } = await team();
  await app.sql(
    `INSERT INTO "ClientsContact" ("teamId", id, name, score) SELECT $1, gen_random_uuid(), n, n % 3 FROM generate_series(1, 10100) n`,
    [client.team.id],
  );
  const { text } = await client.get('/api/clients/contacts/export?select=score&orderBy=score:desc');
  const rows = text.trim().split('\r\n').slice(1);
  expect([rows.length, new Set(rows).size]).toEqual([10_100, 10_100]);
  expect(rows.map((row) => row.at(-1)).join('')).toMatch(/^2+1+0+$/);
});
