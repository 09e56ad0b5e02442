import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

export interface Load {
  method?: string;
  path: string;
  token: string;
  body?: object;
}

const CONNECTIONS = 32;

/** Writes a script that sends these requests in rotation, and gives its file. */
export function scriptFor(folder: string, requests: Load[]) {
  const lines = requests.map(({ method = 'GET', path: address, token, body }) => {
    const headers = `{ authorization = "Bearer ${token}", ["content-type"] = "application/json" }`;
    return `{ "${method}", "${address}", ${headers}${body ? `, [[${JSON.stringify(body)}]]` : ''} },`;
  });
  const file = path.join(folder, 'load.lua');
  writeFileSync(
    file,
    `local all, at = {${lines.join('\n')}}, 0
     function init() for i, one in ipairs(all) do all[i] = wrk.format(unpack(one)) end end
     function request() at = at % #all + 1; return all[at] end`,
  );
  return file;
}

/** Requests a second. One thread of wrk leaves the cores to the servers. */
export async function rate(url: string, script: string, seconds: number) {
  const args = ['-t1', `-c${CONNECTIONS}`, `-d${seconds}s`, '--timeout=20s', '-s', script, url];
  const { stdout } = await promisify(execFile)('wrk', args).catch((error) => {
    throw error.code === 'ENOENT' ? new Error('This benchmark needs wrk. On Debian: apt install wrk') : error;
  });
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`${url} did not answer every request:\n${stdout}`);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)![1]);
}
