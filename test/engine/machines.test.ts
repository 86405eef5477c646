import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { standBy } from '../../apps/server/src/learner/workbench/engine-standby.ts';
import { LearnerEngine } from '../../apps/server/src/runtime/sandbox/learner-engine.ts';
import { arrangeMachines, startNewEngine } from '../../apps/server/src/runtime/sandbox/machines.ts';
import { tempFolder } from '../support/folders.ts';
import { freshSandbox, openBareHost } from '../support/host.ts';
import { Learner } from '../support/learner.ts';
import { containersOf, eventually, serve } from '../support/slipway.ts';
import { firstAdmin, follow, newAssignment, newWorkshop } from '../support/teaching.ts';

const lessons = tempFolder({
  '01-unit/01-pair/lesson.md': '---\nformat: 1\ntitle: Pair\nmachines: [desk, rack]\n---\n',
  '01-unit/01-pair/setup.sh': 'ssh rack docker volume create given',
  '01-unit/01-pair/checks.yaml': `
checks:
  - { id: web, title: Web, kind: container, machine: rack, name: web, state: running }
  - id: only-there
    title: Only there
    kind: all
    machine: rack
    of:
      - { kind: volume, name: given }
      - { kind: event, name: web, actions: [start] }
      - { kind: volume, machine: desk, name: mine }
rebuild: { run: bash deploy.sh }`,
});
const DEPLOY = 'docker volume create mine; docker -H ssh://rack run -d --name web -p 8080:80 nginx';
const GATEWAY_ANSWERS = "curl -s -m 5 -o /dev/null -w '%{http_code}\\n' gateway.slipway.internal/v2/";

const messagesAre = (learner: Learner, ...messages: RegExp[]) =>
  learner.until({
    grading: { verdict: { checks: messages.map((text) => ({ message: expect.stringMatching(text) })) } },
  });

test("a lesson's machines are graded, shown and explained apart, and outlast a crash and a sleep together", async () => {
  const first = await serve(['--lessons', lessons]);
  const instructor = await firstAdmin(first);
  const { learner, member } = await (await newWorkshop(instructor, ['pair'])).join('Learner');
  const { id, machines } = await learner.open('pair');
  const base = `/api/sandboxes/${id}`;
  expect(machines).toEqual([
    { number: 1, name: 'desk', address: '198.18.0.2', previews: [] },
    { number: 2, name: 'rack', address: '198.18.0.3', previews: [] },
  ]);
  expect(await learner.refusal('POST', `${base}/machines`)).toMatch(/^409 .*playground/);
  const [desk, rack] = [await learner.terminal(), await learner.terminal(21)];
  expect(await rack.run('hostname; hostname -i; docker info -f {{.Name}}')).toBe('rack\n198.18.0.3\nrack');

  // The right container on the wrong machine does not count.
  await desk.run('docker run -d --name web nginx');
  await messagesAre(learner, /^On `rack`, expected a container named `web`/, /^On `rack`/);
  await desk.run('docker rm -f web; docker -H ssh://rack run -d --name web -p 8080:80 nginx');
  await messagesAre(learner, /^$/, /^On `desk`, expected a volume named `mine`/);
  await desk.run('docker volume create mine');
  await learner.until({ grading: { complete: true } });
  await eventually(async () =>
    expect(await desk.run('docker run --rm busybox wget -qO- rack:8080')).toContain('nginx'),
  );

  const [view, watched] = [follow(learner, `${base}/view?machine=rack`), follow(instructor, `${member}/watch`)];
  const web = { map: { containers: [{ name: 'web' }] }, ports: [8080] };
  await eventually(() => {
    expect(view.value).toMatchObject(web);
    expect(watched.value.sandbox).toMatchObject({ view: { map: { containers: [] } }, machines: [{}, { view: web }] });
  });
  const container = `containers/${view.value.map.containers[0].id}`;
  expect((await instructor.ok('GET', `${member}/${container}?machine=rack`)).command).toContain('nginx');
  expect(await learner.refusal('GET', `${base}/${container}`)).toMatch(/^404 /);
  expect(await learner.refusal('GET', `${base}/${container}?machine=other`)).toMatch(/^404 .*no machine named other/);

  const preview = async (query: string) => {
    const entered = await fetch((await learner.ok('POST', `${base}/previews/8080${query}`, {})).url, {
      redirect: 'manual',
    });
    const cookie = entered.headers.getSetCookie()[0].split(';')[0];
    return (await fetch(new URL(entered.url).origin, { headers: { cookie } })).status;
  };
  expect([await preview('?machine=rack'), await preview('')]).toEqual([200, 502]);
  await learner.ok('DELETE', `${base}/previews/8080`);
  expect(await learner.state()).toMatchObject({ previews: [], machines: [{ previews: [] }, { previews: [8080] }] });

  // Only the second machine's engine knows that this port is taken.
  rack.type('docker run -d -p 8080:80 nginx\r');
  await learner.until({ coach: { cards: [{ terminal: 21, cause: expect.stringContaining('`web`') }] } });
  await rack.run('systemctl stop docker');
  await messagesAre(learner, /engine on `rack` is not answering/, /engine on `rack` is not answering/);
  expect(await desk.run('docker volume ls -q')).toBe('mine');
  await rack.run('systemctl start docker; docker start web; echo kept >~/note');

  // The link between the machines does not need the server.
  await desk.run('(while ssh rack true; do sleep 0.2; done; touch /tmp/cut) </dev/null &>/dev/null & disown');
  await eventually(async () => expect(await rack.run('ls ~/note')).toBe('/root/note'));
  await first.stop('SIGKILL');
  learner.url = instructor.url = (await serve(['--lessons', lessons], { dataDir: first.dataDir })).url;
  await learner.until({
    phase: 'ready',
    id,
    machines: [{ name: 'desk' }, { name: 'rack' }],
    grading: { complete: true },
  });
  const resumed = await learner.terminal(21);
  await eventually(async () =>
    expect(await resumed.run(`${GATEWAY_ANSWERS}; ssh desk ${JSON.stringify(GATEWAY_ANSWERS)}`)).toBe('200\n200'),
  );
  expect(await resumed.run('ssh desk ls /tmp/cut 2>/dev/null')).toBe('');

  await learner.pause();
  const { sleepNotice } = await learner.open('pair');
  expect(sleepNotice).toContain('`web` was started again on `rack`.');
  await learner.until({ grading: { complete: true } });
  const woken = await learner.terminal();
  expect(await woken.run("hostname; ssh rack 'hostname; cat note'; grep -c rack /etc/hosts")).toBe(
    'desk\nrack\nkept\n1',
  );

  // An assignment's answer is made again from its files, on new machines.
  const assignment = await newAssignment(instructor, 'pair');
  const attempt = await assignment.start();
  await (await assignment.learner.terminal()).run(`echo '${DEPLOY}' >deploy.sh; bash deploy.sh`);
  await (await assignment.learner.terminal(21)).run('echo recorded-there');
  await assignment.learner.ok('POST', `${attempt}/submit`);
  await eventually(async () => expect(await assignment.standing()).toMatchObject({ points: 10 }));
  expect(await (await instructor.fetch('GET', `${attempt}/evidence/recordings/21`)).text()).toContain('recorded-there');
});

test('a playground grows to five machines, and a removed one leaves nothing behind', async () => {
  const server = await serve(['--warm-sandboxes', '0']);
  const learner = await Learner.join(server.url);
  const base = `/api/sandboxes/${(await learner.open(null)).id}`;
  const names = ({ machines }) => machines.map(({ name }) => name).join();
  const terminal = await learner.terminal();
  expect(await terminal.run('pgrep -c sshd; ls /etc/ssh/*_key 2>/dev/null | wc -l')).toBe('0\n0');
  await terminal.run('docker swarm init; docker run -d -p 80:80 nginx');

  const both = await Promise.all([1, 2].map(() => learner.fetch('POST', `${base}/machines`)));
  expect(both.map(({ status }) => status).sort()).toEqual([200, 409]);
  for (let count = 3; count <= 5; count++) await learner.ok('POST', `${base}/machines`);
  expect(names(await learner.state())).toBe('sandbox,node2,node3,node4,node5');
  expect(await learner.refusal('POST', `${base}/machines`)).toMatch(/^409 .*at most 5/);
  expect(await terminal.run('ssh node5 curl -s sandbox | grep -c "<title>"')).toBe('1');
  await terminal.run(
    'for n in 2 3 4 5; do ssh node$n docker swarm join --token $(docker swarm join-token -q worker) sandbox; done',
  );
  await eventually(async () =>
    expect(await terminal.run("docker node ls --format '{{.Status}}' | grep -c Ready")).toBe('5'),
  );

  // A published port answers on a node that has no task.
  await terminal.run('docker service create -d --constraint node.hostname==node2 -p 8080:80 nginx');
  await eventually(async () => expect(await terminal.run('curl -sm 2 node5:8080 | grep -c "<title>"')).toBe('1'));

  // On cgroup v1, a paused container cannot be killed.
  const pause = (machine: string) => terminal.run(`ssh ${machine} 'touch mine; docker pause $(docker run -d nginx)'`);
  await pause('node3');
  await learner.terminal(31);
  expect(await learner.ok('DELETE', `${base}/machines/node3`)).toMatchObject({ terminals: [1], troubles: [] });
  expect(await learner.refusal('DELETE', `${base}/machines/node3`)).toMatch(/^404 /);
  expect(await learner.refusal('DELETE', `${base}/machines/sandbox`)).toMatch(/^409 .*first machine/);
  expect(await learner.upgradeStatus(`${base}/terminals/17`)).toBe(400);
  expect(await terminal.run('getent hosts node3 node4')).toMatch(/^198.18.0.5 +node4$/);
  expect(names(await learner.ok('POST', `${base}/machines`))).toBe('sandbox,node2,node3,node4,node5');
  expect(await terminal.run("ssh node3 'ls; docker ps -aq'")).toBe('workspace');

  // At the limit on terminals, a machine can still get its first.
  await Promise.all([2, 3, 4, 5, 6, 21, 22, 23, 24, 25, 26].map((number) => learner.terminal(number)));
  await learner.terminal(51);
  const [, reason] = await once(learner.socket(`${base}/terminals/52`), 'close');
  expect(String(reason)).toContain('as many terminals as it can have');

  await pause('node4');
  await learner.ok('DELETE', base);
  await eventually(async () => expect(await containersOf(server.dataDir)).toEqual([]));
});

test("every machine's way out follows the tunnel, and a further machine's engine can stand by", async () => {
  const { host } = await openBareHost();
  onTestFinished(() => host.engine.release());
  const { sandbox, bash } = await freshSandbox(host, onTestFinished);
  const machines = ['one', 'two', 'three'].map((name, index) => ({ number: index + 1, name }));
  const routes = () => bash('for name in one two three; do ssh $name ip route show default | wc -l; done | xargs');

  const open = await sandbox.openTunnel(true);
  await eventually(async () => expect(await bash('ip route show default')).toContain('198.18.0.1'));
  await arrangeMachines(sandbox, machines, {});
  expect(await routes()).toBe('1 1 1');
  open.destroy();
  const closed = await sandbox.openTunnel(false);
  onTestFinished(() => void closed.destroy());
  await eventually(async () => expect(await routes()).toBe('0 0 0'));

  await startNewEngine(sandbox.machine(2), 'two', undefined);
  const engine = new LearnerEngine(sandbox.machine(2));
  onTestFinished(() => engine.close());
  await engine.api.ping();
  await eventually(() => expect(engine.isIdle).toBe(true));
  const over = standBy(engine);
  await eventually(async () => expect(await bash('ssh two pgrep -cx containerd || pgrep -cx containerd')).toBe('0\n1'));
  expect(await bash('docker -H ssh://two info -f {{.Name}}')).toBe('two');
  expect(await over).toBe(true);
});
