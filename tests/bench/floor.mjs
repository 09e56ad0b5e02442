// The least that could serve the benchmark's three requests: node:http and pg, with prepared statements, the same SQL
// and the tokens in memory. No validation, roles, policies, hooks or logs.
import { createServer } from 'node:http';
import pg from 'pg';
import { v7 as uuidv7 } from 'uuid';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 10 });
const teams = new Map(JSON.parse(process.env.TOKENS));
const COLUMNS = 'id, name, email, stage, score, "companyId", "createdAt", "updatedAt", version, "teamId"';

const SQL = {
  list: `SELECT ${COLUMNS} FROM "CrmContact" WHERE "teamId" = $1 ORDER BY "createdAt" DESC, id DESC LIMIT 26`,
  count: 'SELECT count(*)::int FROM "CrmContact" WHERE "teamId" = $1',
  get: `SELECT ${COLUMNS} FROM "CrmContact" WHERE "teamId" = $1 AND id = $2`,
  create: `INSERT INTO "CrmContact" ("teamId", id, name, email, score) VALUES ($1, $2, $3, $4, $5) RETURNING ${COLUMNS}`,
};
const run = async (name, ...values) => (await pool.query({ name, text: SQL[name], values })).rows;

async function answer(request, team) {
  if (request.method === 'POST') {
    const { name, email, score } = JSON.parse(Buffer.concat(await request.toArray()));
    return { data: (await run('create', team, uuidv7(), name, email, score))[0] };
  }
  if (!request.url.includes('?')) return { data: (await run('get', team, request.url.slice(-36)))[0] };
  const [rows, [{ count }]] = await Promise.all([run('list', team), run('count', team)]);
  return { data: rows.slice(0, 25), meta: { total: count } };
}

const server = createServer((request, response) => {
  void answer(request, teams.get(request.headers.authorization.slice(7))).then((result) => {
    const text = JSON.stringify({ success: true, ...result });
    response
      .writeHead(request.method === 'POST' ? 201 : 200, {
        'content-type': 'application/json',
        'content-length': Buffer.byteLength(text),
      })
      .end(text);
  });
});
server.listen(Number(process.env.PORT), '127.0.0.1');
