import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect, pingFailure } from '../../apps/server/src/runtime/engine/endpoint.ts';

export const FOLDER = process.env.SLIPWAY_TEST_CLUSTER!;
export const TLS = join(FOLDER, 'tls');
export const NODES = ['node-1', 'node-2', 'node-3'];

const numberOf = (node: string) => node.slice(-1);
export const addressOf = (node: string) => `10.77.0.${numberOf(node)}`;
export const endpointOf = (node: string) => ({ host: `tcp://${addressOf(node)}:2376`, tlsFolder: TLS });
export const engineOn = (node: string) => connect(endpointOf(node));

export const SWARM_FLAGS = { swarm: NODES.map((node) => endpointOf(node).host).join(','), swarmTls: TLS };
export const SWARM_ARGS = ['--swarm', SWARM_FLAGS.swarm, '--swarm-tls', TLS];

const control = (action: string, node: string) =>
  execFileSync('bash', [join(import.meta.dirname, 'node.sh'), action, numberOf(node)], { stdio: 'inherit' });

export const killNode = (node: string) => void control('kill', node);

export async function startNode(node: string) {
  control('start', node);
  for (let tries = 0; await pingFailure(endpointOf(node)); tries++) {
    if (tries === 240)
      throw new Error(`${node} did not start:\n${execFileSync('tail', [join(FOLDER, node, 'engine.log')])}`);
    await sleep(500);
  }
}

/** Whether every manager follows the same leader, which reaches them all. A manager with no leader lists nothing. */
export async function managersAgree() {
  const views = await Promise.all(
    NODES.map((node) =>
      engineOn(node)
        .listNodes()
        .catch(() => []),
    ),
  );
  const leaders = views.map((nodes) => nodes.find(({ ManagerStatus }) => ManagerStatus.Leader)?.ID);
  const reachable = views.flat().every(({ ManagerStatus }) => ManagerStatus.Reachability === 'reachable');
  return reachable && leaders.every((id) => id !== undefined && id === leaders[0]);
}

/** The `docker` command, on a node's engine. */
export function dockerOn(node: string, args: string[], options = {}) {
  const env = {
    ...process.env,
    DOCKER_HOST: endpointOf(node).host,
    DOCKER_TLS_VERIFY: '1',
    DOCKER_CERT_PATH: TLS,
    ...options.env,
  };
  return execFileSync('docker', args, { ...options, env, encoding: 'utf8' }).trim();
}
