import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { afterAll, beforeAll } from 'vitest';
import { freePort } from './ports.ts';
import { eventually } from './slipway.ts';

const DEBIAN_PROGRAMS = '/usr/lib/postgresql';

function program(name: string) {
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

/** A real PostgreSQL on loopback, for the tests of one file. */
export function usePostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'slipway-postgres-'));
  const user = unprivileged();
  const options = { ...user, cwd: folder };
  let [port, databases, server, ended] = [0, 0];
  const urlOf = (database: string) => `postgres://slipway:hunter2@127.0.0.1:${port}/${database}`;

  async function start() {
    const settings = [`port=${port}`, 'listen_addresses=127.0.0.1', 'unix_socket_directories=', 'fsync=off'];
    server = spawn(program('postgres'), ['-D', 'data', ...settings.map((setting) => `--${setting}`)], {
      ...options,
      stdio: 'ignore',
    });
    ended = once(server, 'exit');
    await eventually(() => sql(urlOf('postgres'), 'SELECT'));
  }

  async function stop() {
    server.kill('SIGINT');
    await ended;
  }

  beforeAll(async () => {
    if (user) chownSync(folder, user.uid, user.gid);
    const args = ['-D', 'data', '-U', 'slipway', '--auth=trust', '--encoding=UTF8', '--locale=C', '--no-sync'];
    await promisify(execFile)(program('initdb'), args, options);
    port = await freePort();
    await start();
  });
  afterAll(async () => {
    await stop();
    rmSync(folder, { recursive: true });
  });

  return {
    start,
    stop,
    /** The address of a new, empty one. */
    async database(options = '') {
      const name = `test_${++databases}`;
      await sql(urlOf('postgres'), `CREATE DATABASE ${name} ${options}`);
      return urlOf(name);
    },
  };
}
