import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { SlipwayError } from '../../common/errors.ts';
import type { Settings } from '../../common/settings/schema.ts';
import { canEmbedEngine } from './distribution.ts';
import { leaseEmbeddedEngine } from './embedded/lease.ts';
import { clientEnvironment, userEndpoints, pingFailure, type Endpoint } from './endpoint.ts';
import { findProgram } from './host-command.ts';
import type { Setup } from './setup.ts';

/** The engine that the sandboxes run on. */
export interface HostEngine {
  endpoint: Endpoint;
  embedded: boolean;
  /** The `docker` program that terminals run. */
  client: string;
  /** An embedded engine stops when its last user has released it. For a server that is `returning`, it waits a while. */
  release(returning?: boolean): Promise<void>;
}

const CLIENT_TRIAL_MS = 10_000;

const HOW_TO_GET_DOCKER = `Slipway needs a Docker engine to run learners' sandboxes on.
  Linux: install Docker Engine (https://docs.docker.com/engine/install/), start it, and join the docker group.
  macOS, or Windows with WSL 2: install and start Docker Desktop.
  Debian or Ubuntu: or run Slipway as root, and it brings an engine of its own.
Then run this command again.`;

/** `serverId` asks an embedded engine to wait for that server to come back, should it crash. */
export async function acquireHostEngine(
  settings: Pick<Settings, 'engine' | 'cacheDir'>,
  setup: Setup,
  serverId?: string,
): Promise<HostEngine> {
  const silent: string[] = [];
  for (const endpoint of settings.engine === 'embedded' ? [] : await userEndpoints()) {
    const reason = await pingFailure(endpoint);
    if (!reason) return userEngine(endpoint);
    silent.push(`The Docker engine at ${endpoint.host} does not answer: ${reason}.`);
  }

  if (settings.engine !== 'user' && canEmbedEngine()) {
    for (const line of silent) setup.step(`${line} Using the embedded engine instead`);
    return withLightestClient(await leaseEmbeddedEngine(settings.cacheDir, setup, serverId));
  }
  throw new SlipwayError(
    [...(silent.length > 0 ? silent : ['No Docker engine was found.']), HOW_TO_GET_DOCKER].join('\n'),
  );
}

/** Every terminal holds a client. Debian 12's takes 10 MB and a newer one 4, so the machine's own is used if it works. */
async function withLightestClient(engine: HostEngine): Promise<HostEngine> {
  const client = findProgram('docker');
  if (!client || client === engine.client) return engine;
  const options = { env: clientEnvironment(engine.endpoint), timeout: CLIENT_TRIAL_MS };
  return promisify(execFile)(client, ['ps', '--latest', '--quiet'], options).then(
    () => ({ ...engine, client }),
    () => engine,
  );
}

function userEngine(endpoint: Endpoint): HostEngine {
  const client = findProgram('docker');
  if (!client) {
    throw new SlipwayError(
      `An engine answers at ${endpoint.host}, but terminals also need the \`docker\` command. Install it, or add it to PATH.`,
    );
  }
  return { endpoint, embedded: false, client, release: () => Promise.resolve() };
}
