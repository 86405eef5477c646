import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, inject, onTestFailed, onTestFinished, vi } from 'vitest';
import { connect } from '../../apps/server/src/runtime/engine/endpoint.ts';
import { tempFolder } from './folders.ts';
import { servingPid } from './serving-pid.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const FIXTURE_LESSONS = join(ROOT, 'test/fixtures/lessons');

interface Options {
  env?: Record<string, string>;
  dataDir?: string;
  /** Another `slipway` than this checkout's build. */
  bin?: string;
}

/** Starts the real command. Its data goes to a temporary folder, and its gateway fetches nothing. */
export function launch(
  args: string[],
  { env = {}, dataDir = tempFolder(), bin = join(ROOT, 'dist/server/cli/main.js') }: Options = {},
) {
  const child = spawn(process.execPath, [bin, ...args], {
    cwd: dataDir,
    env: { ...process.env, SLIPWAY_DATA_DIR: dataDir, SLIPWAY_NETWORK: 'offline', ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const stop = (signal: NodeJS.Signals = 'SIGINT') => {
    child.kill(signal);
    return ended;
  };
  return { output, ended, stop, dataDir, pid: child.pid! };
}

export const slipway = (args: string[], options?: Options) => launch(args, options).ended;

// An emulated machine is that many times slower.
const SLOWNESS = Number(process.env.SLIPWAY_TEST_SLOWNESS ?? 1);

export const eventually = <T>(attempt: () => T | Promise<T>, timeout = 90_000 * SLOWNESS) =>
  vi.waitFor(attempt, { timeout, interval: 50 });

/** A real server on a free port, with sandboxes ready unless `ready` is false. */
export async function startServer(args: string[] = [], options: Options & { ready?: boolean } = {}) {
  const server = launch(['serve', '--port', '0', '--warm-sandboxes', '1', ...args], options);
  const awaited = options.ready === false ? /Slipway is at (\S+)/ : /Sandboxes are ready\. Open (\S+)/;
  const url = await eventually(() => {
    const address = awaited.exec(server.output.stdout)?.[1];
    if (!address) throw new Error(`The server has not started:\n${server.output.stderr}`);
    return address;
  }, 240_000).catch(async (error) => {
    await server.stop();
    throw error;
  });
  // The server recovers from a fault of its own, and no test may.
  const stop = async (signal?: NodeJS.Signals) => {
    const result = await server.stop(signal);
    if (/fault of its own|starting again|\n {4,}at /.test(result.stderr)) throw new Error(result.stderr);
    return result;
  };
  return { ...server, stop, url, pid: servingPid(server.pid), port: new URL(url).port };
}

export type Server = Awaited<ReturnType<typeof startServer>>;

export const hostDocker = () => connect(inject('endpoint'));

/** The containers on the host's engine that carry a data folder's instance label. */
export function containersOf(dataDir: string, docker = hostDocker()) {
  const { id } = JSON.parse(readFileSync(join(dataDir, 'instance.json'), 'utf8'));
  return docker.listContainers({ all: true, filters: { label: [`dev.slipway.instance=${id}`] } });
}

/** The containers that its sleeping sandboxes have become. */
export function sleepingOf(dataDir: string, docker = hostDocker()) {
  const { id } = JSON.parse(readFileSync(join(dataDir, 'instance.json'), 'utf8'));
  return docker.listContainers({ all: true, filters: { label: [`dev.slipway.sleeping=${id}`] } });
}

/** One server for all the tests of a file or a group. */
export function useServer(...args: string[]) {
  const server = {} as Server;
  beforeAll(async () => void Object.assign(server, await startServer(args)));
  afterAll(() => server.stop());
  return server;
}

/** A server that is stopped when the present test ends. */
export async function serve(args: string[] = [], options: Parameters<typeof startServer>[1] = {}) {
  const server = await startServer(args, options);
  onTestFailed(() => console.error(`The server had said:\n${server.output.stderr}`));
  onTestFinished(async () => void (await server.stop()), 120_000);
  return server;
}
