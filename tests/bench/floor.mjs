// The least that could serve the benchmark's requests: node:http and pg, with a prepared statement for each and the
// tokens in memory. No validation, roles, policies, hooks, audit or logs.
import { createServer } from 'node:http';
import pg from 'pg';
import { v7 as uuidv7 } from 'uuid';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 10 });
const teams = new Map(JSON.parse(process.env.TOKENS));
const COLUMNS = 'id, name, email, stage, score, "companyId", "createdAt", "updatedAt", version, "teamId"';
const COMPANY = ['id', 'name', 'website', 'createdAt', 'updatedAt', 'version', 'teamId'];
const OWN = 'FROM "CrmContact" WHERE "teamId" = $1';
const NEWEST = 'ORDER BY "createdAt" DESC, id DESC LIMIT 26';
const FILTER = 'AND stage = $2 AND score >= $3';

const SQL = {
  list: `SELECT ${COLUMNS} ${OWN} ${NEWEST}`,
  count: `SELECT count(*)::int ${OWN}`,
  table: `SELECT t.*, ${COMPANY.map((key) => `c."${key}" AS "c_${key}"`).join()}
    FROM (SELECT ${COLUMNS} ${OWN} ${FILTER} ORDER BY score DESC, id DESC LIMIT 26) t
    LEFT JOIN "CrmCompany" c ON c."teamId" = t."teamId" AND c.id = t."companyId" ORDER BY t.score DESC, t.id DESC`,
  tableCount: `SELECT count(*)::int ${OWN} ${FILTER}`,
  ofCompany: `SELECT ${COLUMNS} ${OWN} AND "companyId" = $2 ${NEWEST}`,
  get: `SELECT ${COLUMNS} ${OWN} AND id = $2`,
  update: `UPDATE "CrmContact" SET score = $3, version = version + 1, "updatedAt" = now() WHERE "teamId" = $1 AND id = $2 RETURNING ${COLUMNS}`,
  create: `INSERT INTO "CrmContact" ("teamId", id, name, email, score) VALUES ($1, $2, $3, $4, $5) RETURNING ${COLUMNS}`,
};
const run = async (name, ...values) => (await pool.query({ name, text: SQL[name], values })).rows;

function withCompany(row) {
  const { id, name, email, stage, score, companyId, createdAt, updatedAt, version, teamId } = row;
  const company = companyId && {
    id: row.c_id,
    name: row.c_name,
    website: row.c_website,
    createdAt: row.c_createdAt,
    updatedAt: row.c_updatedAt,
    version: row.c_version,
    teamId: row.c_teamId,
  };
  return { id, name, email, stage, score, companyId, createdAt, updatedAt, version, teamId, company };
}

async function answer(request, team) {
  const { method, url } = request;
  if (method !== 'GET') {
    const { name, email, score } = JSON.parse(Buffer.concat(await request.toArray()));
    const written =
      method === 'POST'
        ? run('create', team, uuidv7(), name, email, score)
        : run('update', team, url.slice(-36), score);
    return { data: (await written)[0] };
  }
  if (!url.includes('?')) return { data: (await run('get', team, url.slice(-36)))[0] };
  const query = new URLSearchParams(url.slice(url.indexOf('?')));
  if (query.has('companyId')) return { data: (await run('ofCompany', team, query.get('companyId'))).slice(0, 25) };
  const filter = query.has('stage') && [query.get('stage'), query.get('score.gte')];
  const [rows, [{ count }]] = await Promise.all(
    filter
      ? [run('table', team, ...filter), run('tableCount', team, ...filter)]
      : [run('list', team), run('count', team)],
  );
  return { data: filter ? rows.slice(0, 25).map(withCompany) : rows.slice(0, 25), meta: { total: count } };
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
