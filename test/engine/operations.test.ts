import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Learner } from '../support/learner.ts';
import { containersOf, eventually, launch, serve } from '../support/slipway.ts';
import { firstAdmin, newAssignment, PASSWORD } from '../support/teaching.ts';

const SOLVE = 'docker run -d --name web -p 8080:80 nginx';
const TOKEN = 'token-for-prometheus';

test('the log is JSON with no secrets, the metrics count what happened, and a trusted proxy is believed', async () => {
  const flags = ['--port', '0', '--log-format', 'json', '--max-sandboxes', '1', '--trusted-proxies', '127.0.0.0/8'];
  const server = launch(['serve', ...flags], { env: { SLIPWAY_METRICS_TOKEN: TOKEN } });
  onTestFinished(async () => void (await server.stop()), 120_000);
  const url = await eventually(() => /Sandboxes are ready\. Open (\S+)/.exec(server.output.stderr)![1]);
  const link = readFileSync(join(server.dataDir, 'admin-link.txt'), 'utf8').trim();
  for (const address of [link, `${url}/livez`, `${url}/readyz`]) expect((await fetch(address)).status).toBe(200);

  const [learner, second] = [await Learner.join(url), await Learner.join(url)];
  const { recoveryCode } = await learner.ok('POST', '/api/account', { name: 'One', password: PASSWORD });
  const { id } = await learner.open('publish-a-port');
  await learner.ok('POST', `/api/sandboxes/${id}/check`);
  await second.ok('POST', '/api/sandbox', { lessonId: null });
  await second.until({ phase: 'queued' });

  const scrape = (token: string) => fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } });
  expect((await scrape('guess')).status).toBe(401);
  expect((await (await scrape(TOKEN)).text()).split('\n')).toEqual(
    expect.arrayContaining([
      'slipway_sandboxes_in_use 1',
      'slipway_sandboxes_warm 0',
      'slipway_queue_length 1',
      'slipway_sandbox_start_seconds_count 1',
      'slipway_verdict_seconds_count{trigger="check"} 1',
    ]),
  );
  const forwarded = { 'x-forwarded-proto': 'https', 'x-forwarded-for': '192.0.2.7' };
  expect((await second.fetch('POST', '/api/session', undefined, forwarded)).headers.get('set-cookie')).toContain(
    'Secure',
  );

  const { stdout, stderr } = await server.stop();
  expect(stdout).toBe('');
  expect(
    stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ event: 'request', route: '/api/session', status: 200, ip: '192.0.2.7' }),
      expect.objectContaining({ event: 'sandbox-started', sandbox: id, lesson: 'publish-a-port' }),
      expect.objectContaining({ event: 'sandbox-ended', sandbox: id, reason: 'closed' }),
    ]),
  );
  for (const secret of [
    TOKEN,
    PASSWORD,
    recoveryCode,
    link.split('/').at(-1),
    learner.cookie.split('=')[1].slice(33, 70),
  ])
    expect(stderr).not.toContain(secret);
});

test('with --on-stop keep, a restart costs an attempt neither its sandbox nor its clock', async () => {
  const first = await serve(['--on-stop', 'keep']);
  const assignment = await newAssignment(await firstAdmin(first), 'publish-a-port', { timeLimitMinutes: 60 });
  const { learner } = assignment;
  const attempt = await assignment.start();
  const { id } = await learner.state();
  await (await learner.terminal()).run(SOLVE);
  const { secondsLeft } = await learner.ok('GET', attempt);

  // With no proxy named, no header is believed. With no token, there are no metrics.
  const forwarded = await learner.fetch('POST', '/api/session', undefined, { 'x-forwarded-proto': 'https' });
  expect(forwarded.headers.get('set-cookie')).not.toContain('Secure');
  expect(await learner.refusal('GET', '/metrics')).toMatch(/^404/);

  expect((await first.stop('SIGTERM')).code).toBe(0);
  expect((await containersOf(first.dataDir)).map(({ State }) => State)).toEqual(['running']);
  const second = await serve([], { dataDir: first.dataDir });
  learner.url = second.url;
  await learner.until({ phase: 'ready', id, grading: { complete: true } });
  await (await learner.terminal()).shows(SOLVE);
  const page = await learner.ok('GET', attempt);
  expect([page.losses, page.secondsLeft < secondsLeft]).toEqual([0, true]);
  await second.stop();
  expect(await containersOf(first.dataDir)).toEqual([]);
});

test("the server's own requests go by the outbound proxy", async () => {
  const asked: string[] = [];
  const proxy = createServer((request, response) => {
    asked.push(request.url!);
    response.writeHead(502).end();
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => proxy.close().closeAllConnections());
  const address = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  // The stand-in is its own target too, so nothing else is reached if the setting fails.
  const flags = [
    ...['--outbound-proxy', address, '--outbound-proxy-except', 'example.test', '--network', 'registries'],
    ...['--oidc-issuer', `${address}/idp`, '--oidc-client-id', 'slipway', '--upstream-registry', `${address}/hub`],
  ];
  const learner = await Learner.join((await serve(flags)).url);
  await learner.refusal('POST', '/api/account/sign-on', {});
  await learner.open(null);
  await (await learner.terminal()).run('docker pull no-such-image');
  expect(asked).toContain(`${address}/idp/.well-known/openid-configuration`);
  expect(asked).toContainEqual(expect.stringContaining(`${address}/hub/v2/library/no-such-image`));
});
