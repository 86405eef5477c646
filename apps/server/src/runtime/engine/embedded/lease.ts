import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, open, readFile, realpath, rm, writeFile, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { SlipwayError } from '../../../common/errors.ts';
import { hasDockerBridge } from '../distribution.ts';
import { pingFailure, type Endpoint } from '../endpoint.ts';
import { lastLines, runOnHost } from '../host-command.ts';
import type { HostEngine } from '../host-engine.ts';
import type { Setup } from '../setup.ts';
import { enginePrograms } from './packages.ts';

// After a crash, dockerd first cleans up each container that it had.
const START_TIMEOUT_MS = 120_000;
// Time for run-engine.sh, which is already waiting on the lock, to take it once we let go.
const HANDOVER_MS = 200;

/** Starts the embedded engine or joins the one that is running. run-engine.sh is the other half of this. */
export async function leaseEmbeddedEngine(cacheDir: string, setup: Setup, serverId?: string): Promise<HostEngine> {
  await mkdir(join(cacheDir, 'engine/servers'), { recursive: true, mode: 0o700 });
  const home = await realpath(join(cacheDir, 'engine'));
  const name = `slipway-${createHash('sha256').update(home).digest('hex').slice(0, 8)}`;
  // Not under `home`: the path of a socket may have only about 100 bytes.
  const runFolder = join('/run', name);
  const endpoint: Endpoint = { host: `unix://${runFolder}/docker.sock` };
  const programs = await enginePrograms(home, setup);

  const usersLock = join(home, 'users.lock');
  const lease = await shareLock(usersLock);
  const marker = serverId && join(home, 'servers', serverId);
  const release = async (returning = false): Promise<void> => {
    if (marker && !returning) await rm(marker, { force: true });
    await lease.close();
    await sleep(HANDOVER_MS);
    // If we were the last user, the lock is not free again until the engine has stopped.
    await runOnHost('flock', ['--shared', usersLock, 'true']);
  };

  try {
    if (await pingFailure(endpoint)) {
      if (hasDockerBridge()) {
        throw new SlipwayError(
          "Slipway's own engine would remove this machine's docker0, which belongs to another Docker. " +
            'Start that Docker and let Slipway use it, or, if it is gone for good, run `ip link delete docker0`.',
        );
      }
      setup.step('Starting the embedded Docker engine', 0.08);
      await start([home, runFolder, name], programs.environment, endpoint, setup.signal);
    }
    if (marker) await writeFile(marker, '');
  } catch (error) {
    await release();
    throw error;
  }
  return { endpoint, embedded: true, client: programs.client, release };
}

/** flock(1) locks the descriptor that we lend it, and the lock then lasts until we close that, or die. */
async function shareLock(path: string): Promise<FileHandle> {
  const file = await open(path, 'a', 0o600);
  await once(spawn('flock', ['--shared', '3'], { stdio: ['ignore', 'ignore', 'ignore', file.fd] }), 'exit');
  return file;
}

async function start(
  args: [home: string, runFolder: string, name: string],
  environment: Record<string, string>,
  endpoint: Endpoint,
  signal: AbortSignal,
): Promise<void> {
  const script = fileURLToPath(new URL('run-engine.sh', import.meta.url));
  const engine = spawn('bash', [script, ...args], {
    cwd: '/',
    detached: true,
    stdio: 'ignore',
    env: { ...process.env, ...environment },
  });
  engine.unref();

  const deadline = Date.now() + START_TIMEOUT_MS;
  while (await pingFailure(endpoint)) {
    if (engine.exitCode || Date.now() > deadline) {
      const log = join(args[0], 'engine.log');
      throw new SlipwayError(
        `The embedded Docker engine did not start. It needs a real root, so inside a container set DOCKER_HOST to an engine outside. ` +
          `${log} ends:\n${lastLines(await readFile(log, 'utf8').catch(() => ''), 5)}`,
      );
    }
    await sleep(100, undefined, { signal });
  }
}
