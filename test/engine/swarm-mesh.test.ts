import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Sandbox } from '../../apps/server/src/runtime/sandbox/driver.ts';
import { arrangeMachines, startNewEngine } from '../../apps/server/src/runtime/sandbox/machines.ts';
import { freshSandbox, openTestHost } from '../support/host.ts';

const SERVE_HOST_NAME = `--init busybox sh -c 'hostname >index.html; exec httpd -f'`;

let sandbox: Sandbox;
let bash: (script: string) => Promise<string>;
const cleanUps: (() => unknown)[] = [];
beforeAll(async () => {
  const host = await openTestHost();
  cleanUps.unshift(() => host.engine.release());
  ({ sandbox, bash } = await freshSandbox(host, (cleanUp) => cleanUps.unshift(cleanUp)));
  await bash(`docker swarm init --advertise-addr 127.0.0.1
    docker network create -d overlay --attachable shop
    docker service create -d --name site --replicas 2 --network shop -p 8085:80 ${SERVE_HOST_NAME}`);
});
afterAll(async () => {
  for (const cleanUp of cleanUps) await cleanUp();
});

const tasks = () => bash('docker ps -q --filter name=site | sort');

/** Waits until four requests in a row are shared evenly between exactly the tasks that are running. */
async function expectBalanced(count: number, request: string, run = 'sh -c') {
  const script = `${run} 'for _ in 1 2 3 4; do ${request} || echo failed; done' | sort | uniq -c | xargs`;
  const compare = async () => {
    const ids = (await tasks()).split('\n');
    const answers = await bash(script);
    return answers === ids.map((id) => `${String(4 / count)} ${id}`).join(' ') ? 'balanced' : answers;
  };
  await expect.poll(compare).toBe('balanced');
}

test("a published port leads to each task in turn, from the node and from a container's bridge", async () => {
  await expectBalanced(2, 'curl -sm 1 localhost:8085');
  await bash('docker network create other');
  await expectBalanced(2, 'wget -T 1 -qO- 198.18.0.2:8085', 'docker run --rm --network other busybox sh -c');
  expect(await bash('ss -Hltn sport = 8085')).toContain('LISTEN');
});

test("a service's name is one virtual IP, which works from its own tasks too", async () => {
  const address = await bash(`docker service inspect -f '{{range .Endpoint.VirtualIPs}}{{.Addr}} {{end}}' site`);
  const ping = await bash('docker run --rm --network shop busybox ping -c 1 site');
  expect(address).toContain(`${/bytes from ([\d.]+)/.exec(ping)![1]}/`);
  await expectBalanced(2, 'wget -T 1 -qO- site', 'docker exec $(docker ps -q --filter name=site | head -n 1) sh -c');
});

test('the port follows the service as it is scaled and removed', async () => {
  await bash('docker service scale -d site=1');
  await expectBalanced(1, 'curl -sm 1 localhost:8085');
  await bash('docker service rm site');
  const refused = 7;
  await expect.poll(() => bash('curl -sm 1 localhost:8085 || echo $?; ss -Hltn sport = 8085')).toBe(String(refused));
});

test('a new swarm on the same engine works too, also after dockerd is restarted', async () => {
  await bash(`docker swarm leave --force; docker swarm init
    docker service create -d --name site --restart-delay 1ms -p 8086:80 ${SERVE_HOST_NAME}`);
  await expectBalanced(1, 'curl -sm 1 localhost:8086');
  await bash('systemctl restart docker');
  await expectBalanced(1, 'curl -sm 1 localhost:8086');
  expect(await bash('pgrep -c swarm-balancer')).toBe('1');
});

test("each node's port leads to the tasks on the other node too", async () => {
  const machines = ['sandbox', 'worker'].map((name, index) => ({ number: index + 1, name }));
  await arrangeMachines(sandbox, machines, {});
  await startNewEngine(sandbox.machine(2), 'worker', undefined);
  await bash(`ssh worker $(docker swarm join-token worker | grep -e --token)
    docker service create -d --name each --mode global --hostname '{{.Node.Hostname}}' -p 8087:80 ${SERVE_HOST_NAME}`);
  const script =
    'for node in sandbox worker; do for _ in 1 2; do curl -sm 1 $node:8087 || :; done | sort; done | xargs';
  await expect.poll(() => bash(script)).toBe('sandbox worker sandbox worker');
});
