import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { awaitPrompt, button, look, pageOf, region, run, screenshot, statusText, textOf } from '../support/browser.ts';
import { Learner } from '../support/learner.ts';
import { sql, usePostgres } from '../support/postgres.ts';
import { previewAt, startBalancer, startPeer, via } from '../support/servers.ts';
import { eventually, slipway } from '../support/slipway.ts';
import { firstAdmin, follow, newWorkshop } from '../support/teaching.ts';
import { addressOf, dockerOn, engineOn, killNode, managersAgree, NODES, startNode, SWARM_ARGS } from './nodes.ts';

// One class, from its start through each loss in turn. So the tests run in order, and each needs those before it.

const postgres = usePostgres();
const LESSON = 'publish-a-port';
const SOLVE = 'docker run -d --name web -p 8080:80 nginx';
const servers = [];
const targets = [];
const people = [];
let [database, balancer, admin, workshop] = [];

async function addServer() {
  const server = await startPeer(database, [...SWARM_ARGS, '--max-sandboxes', '20']);
  servers.push(server);
  targets.push({ host: '127.0.0.1', port: Number(server.port) });
  return server;
}

beforeAll(async () => {
  database = await postgres.database();
  await timed('Starting two servers, and supplying any node that is empty', () =>
    Promise.all([addServer(), addServer()]),
  );
  balancer = await startBalancer(targets);
  admin = via(balancer, await firstAdmin(servers[0]));
  workshop = await newWorkshop(admin, [LESSON]);
});
afterAll(async () => {
  balancer.close();
  for (const { id, output } of servers) console.log(`Server ${id} said:\n${output.stderr}`);
  await Promise.all(servers.map((server) => server.stop()));
  expect(await engineOn('node-2').listServices()).toEqual([]);
});

const hosts = () => admin.ok('GET', '/api/admin/hosts');
const each = (group, work) => Promise.all(group.map(work));
const setAvailability = (node: string, to: string) =>
  dockerOn('node-2', ['node', 'update', '--availability', to, node]);
const statusOf = async (node: string) => (await hosts()).hosts.find(({ name }) => name === node).status;

/** It is reported, and never asserted. */
async function timed(what: string, work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  console.log(`${what}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
}

/** Notes where each person's sandbox is, and opens their terminal. */
async function attach(group) {
  const { sandboxes } = await hosts();
  await each(group, async (person) => {
    const { id } = await person.learner.state();
    const { host, server } = sandboxes.find((other) => other.id === id);
    Object.assign(person, { id, host, server, terminal: await person.learner.terminal() });
    await person.terminal.run('shell=$RANDOM');
  });
}

async function reopen(group) {
  await each(group, ({ learner }) => learner.open(LESSON));
  await attach(group);
}

/** The same connection still leads to the same shell, in the same sandbox. */
async function expectUntouched(group) {
  await each(group, async ({ learner, terminal, id }) => {
    expect(await terminal.run('echo ${shell:+same}')).toBe('same');
    expect(await learner.state()).toMatchObject({ phase: 'ready', id });
  });
}

async function expectBack(group) {
  await each(group, ({ learner, id }) => learner.until({ phase: 'ready', id }));
  await attach(group);
  await each(group, async ({ terminal, name }) => expect(await terminal.run('cat mine')).toBe(name));
}

function comeInAt(server) {
  admin = via(server, admin);
  for (const person of people) person.learner = via(server, person.learner);
}

const split = (matches) => [people.filter(matches), people.filter((person) => !matches(person))];
const toldOfLoss = (group) =>
  each(group, ({ learner }) =>
    learner.until({ phase: 'ended', message: expect.stringContaining('machine that ran your sandbox') }),
  );

test('twelve learners spread over the nodes and the servers, and each finishes an exercise', async () => {
  for (const node of NODES) expect((await engineOn(node).version()).Version).toMatch(/^26\./);
  for (let number = 0; number < 12; number++) {
    const [name, learner] = [`Learner ${number + 1}`, await Learner.join(servers[number % 2].url)];
    await learner.ok('POST', '/api/join', { code: workshop.code, name });
    people.push({ name, learner });
  }
  const board = follow(admin, `${workshop.base}/live`);
  await timed('Twelve sandboxes at once', () => each(people, ({ learner }) => learner.open(LESSON)));
  await attach(people);
  console.log(NODES.map((node) => `${node}: ${people.filter(({ host }) => host === node).length}`).join(', '));
  expect(new Set(people.map(({ host }) => host))).toEqual(new Set(NODES));
  expect(new Set(people.map(({ server }) => server)).size).toBe(2);

  await each(people, ({ terminal, name }) => terminal.run(`echo ${name} >mine; ${SOLVE}`));
  await expect.poll(() => board.value.learners.map(({ status }) => status)).toEqual(Array(12).fill('done'));
  expect(await previewAt(servers[1], people[0].learner, 8080)).toContain('nginx');
  const saved = `SELECT FROM slipway_records WHERE collection LIKE 'workspaces/%'`;
  await expect.poll(() => sql(database, saved)).toHaveLength(12);

  const page = await pageOf(admin);
  await page.goto(workshop.base.replace('/api', ''));
  await page.getByText('Learner 12').first().waitFor();
  await screenshot(page, 'cluster-board');
});

test("a killed node's learners are told, and get a new sandbox with their progress and files; the others notice nothing", async () => {
  const [hit, others] = split(({ host }) => host === 'node-3');
  const page = await pageOf(via(balancer, hit[0].learner));
  await page.goto(`/learn/${LESSON}`);
  await awaitPrompt(page);
  killNode('node-3');

  // They ask before Swarm has noticed, and so may be given the dead node at first.
  const newcomers = await each(servers.concat(servers), ({ url }) => Learner.join(url));
  const arriving = each(newcomers, (learner) => learner.open(null));
  await Promise.all([
    timed('From killing a node to its learners being told', () => toldOfLoss(hit)),
    expectUntouched(others),
  ]);
  await page.getByText('The machine that ran your sandbox').waitFor();
  await look(page, 'cluster-node-lost');
  await button(page, 'Start a new sandbox').click();
  await awaitPrompt(page);
  await run(page, `grep -q '${hit[0].name}' mine`);

  await reopen(hit);
  await expectBack(hit);
  for (const { learner, host } of hit) {
    expect(host).not.toBe('node-3');
    expect((await learner.ok('GET', '/api/progress')).lessons[LESSON].completedAt).toBeDefined();
  }
  await expectUntouched(others);
  await each(await arriving, ({ id }, index) => newcomers[index].ok('DELETE', `/api/sandboxes/${id}`));

  const adminPage = await pageOf(admin);
  await adminPage.goto('/admin');
  await textOf(region(adminPage, 'Hosts and sandboxes')).toMatch(/node-3\s+Down/);
  await adminPage.setViewportSize({ width: 1366, height: 1700 });
  await look(adminPage, 'cluster-admin');
});

test("a killed server's learners reconnect to the same sandboxes", async () => {
  const [lost] = servers;
  const [hit, others] = split(({ server }) => server === lost.id);
  const page = await pageOf(via(balancer, hit[0].learner));
  await page.goto(`/learn/${LESSON}`);
  await awaitPrompt(page);
  await run(page, `docker rm -f web; ${SOLVE}`);

  await lost.stop('SIGKILL');
  for (const person of hit) person.learner = via(servers[1], person.learner);
  await timed('From killing a server to its sandboxes being taken back', () =>
    each(hit, ({ learner, id }) => learner.until({ phase: 'ready', id })),
  );
  await textOf(page.getByRole('region', { name: 'Terminal', exact: true })).toContain('The server restarted');
  await awaitPrompt(page);
  await run(page, 'curl -fs localhost:8080 >/dev/null');
  await expect.poll(() => statusText(page)).toBe('Exercise complete');
  await screenshot(page, 'cluster-server-lost');
  await page.close();
  await expectBack(hit);
  await expectUntouched(others);
  expect((await admin.ok('GET', workshop.base)).learners.map(({ status }) => status)).toEqual(Array(12).fill('done'));
  // The dead server's warm ones have been removed, and the other has used their room for everyone's next lesson.
  const unusedHolders = async () =>
    (await engineOn('node-1').listServices())
      .map(({ Spec }) => Spec.Labels)
      .filter((labels) => !people.some(({ id }) => id === labels['dev.slipway.sandbox']))
      .map((labels) => labels['dev.slipway.holder']);
  await expect.poll(unusedHolders).toEqual(Array(8).fill(`server-${servers[1].id}`));
});

test('a node that comes back is used again, a paused one keeps its learners, and a drained one takes no new sandbox', async () => {
  await startNode('node-3');
  await expect.poll(() => statusOf('node-3')).toEqual({ status: 'ready' });
  // A manager that returns can force an election, during which the Swarm refuses changes.
  await expect.poll(managersAgree).toBe(true);
  const [hit, others] = split(({ host }) => host === 'node-2');
  setAvailability('node-2', 'pause');
  await expect
    .poll(async () => (await hosts()).hosts[1])
    .toMatchObject({ status: { message: expect.stringContaining('Paused') }, warm: 0 });
  await expectUntouched(hit);

  setAvailability('node-2', 'drain');
  await toldOfLoss(hit);
  await reopen(hit);
  await expectBack(hit);
  await expectUntouched(others);
  expect(hit.map(({ host }) => host)).toContain('node-3');
  expect((await hosts()).hosts[1]).toMatchObject({ status: { message: 'Drained' }, inUse: 0, warm: 0 });
  await expect
    .poll(() => engineOn('node-2').listContainers({ filters: { label: ['dev.slipway.sandbox'] } }))
    .toEqual([]);
  setAvailability('node-2', 'active');
});

test('a node that the server cannot reach for a while takes no new sandbox, and keeps those that it has', async () => {
  const route = (action: string) => execFileSync('ip', ['route', action, 'blackhole', addressOf('node-3')]);
  route('add');
  await eventually(async () => expect((await statusOf('node-3')).message).toMatch(/^Its engine/));
  await expect.poll(async () => (await hosts()).hosts[2].warm).toBe(0);
  const newcomers = await each(Array.from({ length: 5 }), () => Learner.join(balancer.url));
  const opened = await each(newcomers, (learner) => learner.open(null));
  route('delete');
  const { sandboxes } = await hosts();
  expect(opened.map(({ id }) => sandboxes.find((other) => other.id === id).host)).not.toContain('node-3');
  await each(opened, ({ id }, index) => newcomers[index].ok('DELETE', `/api/sandboxes/${id}`));
  await eventually(async () => expect(await statusOf('node-3')).toEqual({ status: 'ready' }));
  await expectUntouched(people);
});

test('a server that freezes loses its learners to another, and stops when it wakes', async () => {
  const [frozen, fresh] = [servers[1], await addServer()];
  process.kill(frozen.pid, 'SIGSTOP');
  // The balancer cannot tell a frozen server from a slow one.
  comeInAt(fresh);
  await timed('From freezing a server to its sandboxes being taken back', () =>
    each(people, ({ learner, id }) => learner.until({ phase: 'ready', id })),
  );
  await expectBack(people);
  process.kill(frozen.pid, 'SIGCONT');
  expect(await frozen.ended).toMatchObject({ code: 2, stderr: expect.stringContaining('The database is lost') });
  await expectUntouched(people);
});

test('a restart of PostgreSQL stops the servers, and the next one takes every sandbox back', async () => {
  await postgres.stop();
  expect(await servers.at(-1).ended).toMatchObject({ code: 2 });
  await postgres.start();
  comeInAt(await addServer());
  await expectBack(people);
});

test('the loss of the manager that the servers ask costs only its own sandboxes', async () => {
  const [hit, others] = split(({ host }) => host === 'node-1');
  // A new leader gives every node twice the usual time to report.
  const role = (await engineOn('node-2').getNode('node-1').inspect()).ManagerStatus.Leader ? 'leader' : 'follower';
  killNode('node-1');
  const swarmKnows = () =>
    eventually(async () => {
      const nodes = await engineOn('node-2').listNodes({ abortSignal: AbortSignal.timeout(2000) });
      expect(nodes.find(({ Description }) => Description.Hostname === 'node-1').Status.State).toBe('down');
    });
  await Promise.all([
    timed(`From killing that manager, a ${role}, to Swarm reporting it down`, swarmKnows),
    timed('From killing it to its learners being told', () => toldOfLoss(hit)),
  ]);
  await reopen(hit);
  await expectBack(hit);
  await expectUntouched(others);
  await startNode('node-1');
  await eventually(async () => expect(await statusOf('node-1')).toEqual({ status: 'ready' }));
});

test('learners queue while no node has room, and doctor reports on each node', async () => {
  for (const node of NODES) setAvailability(node, 'pause');
  await expect
    .poll(async () => (await hosts()).hosts.map(({ warm, status }) => [warm, status.status]))
    .toEqual(Array(3).fill([0, 'down']));
  const late = await Learner.join(servers.at(-1).url);
  await late.ok('POST', '/api/sandbox', { lessonId: null });
  await late.until({ phase: 'queued', place: 1, waitingFor: 'memory' });
  for (const node of NODES) setAvailability(node, 'active');
  await late.until({ phase: 'ready' });

  const { code, stdout } = await slipway(['doctor', ...SWARM_ARGS], { env: { SLIPWAY_DATABASE_URL: database } });
  console.log(stdout);
  for (const node of NODES) expect(stdout).toContain(`ok    The node ${node} takes sandboxes`);
  expect([code, stdout]).toEqual([0, expect.stringContaining('by a file system of its own')]);
});
