// Runs PostgreSQL for exactly as long as the parent lives: however the parent ends, this input closes.
import { spawn } from 'node:child_process';

const { command, args, user, sharesFolder } = JSON.parse(process.argv[2]);
const stdio = ['ignore', 'inherit', 'inherit', ...(sharesFolder ? [3] : [])];
const server = spawn(command, args, { ...user, stdio, cwd: '/', windowsHide: true });

// SIGINT is PostgreSQL's fast, clean shutdown.
const stop = () => server.kill('SIGINT');
process.stdin.on('close', stop).resume();
process.on('SIGTERM', stop).on('SIGINT', stop);
server.on('exit', (code) => process.exit(code ?? 1));
