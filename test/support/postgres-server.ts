import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import pg from 'pg';
import { freePort } from './ports.ts';

const DEBIAN_PROGRAMS = '/usr/lib/postgresql';

export function postgresProgram(name: string) {
  const versions = existsSync(DEBIAN_PROGRAMS)
    ? readdirSync(DEBIAN_PROGRAMS).sort((a, b) => Number(b) - Number(a))
    : [];
  return versions.map((version) => join(DEBIAN_PROGRAMS, version, 'bin', name)).find(existsSync) ?? name;
}

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody']));
  return process.getuid!() === 0 ? { uid: id('-u'), gid: id('-g') } : undefined;
}

export async function sql(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

/** A real PostgreSQL on loopback. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'slipway-postgres-'));
  const user = unprivileged();
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  const args = ['-D', 'data', '-U', 'slipway', '--auth=trust', '--encoding=UTF8', '--locale=C', '--no-sync'];
  await promisify(execFile)(postgresProgram('initdb'), args, options);
  const port = await freePort();
  const urlOf = (database: string) => `postgres://slipway:hunter2@127.0.0.1:${port}/${database}`;
  let [databases, server, ended] = [0];

  async function start() {
    const settings = [`--port=${port}`, '--listen_addresses=127.0.0.1', '--unix_socket_directories=', '--fsync=off'];
    server = spawn(postgresProgram('postgres'), ['-D', 'data', ...settings], {
      ...options,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    ended = once(server, 'exit');
    let log = '';
    server.stderr.on('data', (bytes) => (log += bytes));
    while (!log.includes('ready to accept connections')) {
      if (server.exitCode !== null) throw new Error(`PostgreSQL did not start:\n${log}`);
      await sleep(50);
    }
  }

  async function stop() {
    server.kill('SIGINT');
    await ended;
  }

  await start();
  return {
    start,
    stop,
    remove: () => stop().then(() => rmSync(folder, { recursive: true })),
    /** The address of a new, empty one. */
    async database(options = '') {
      const name = `test_${++databases}`;
      await sql(urlOf('postgres'), `CREATE DATABASE ${name} ${options}`);
      return urlOf(name);
    },
  };
}
