import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { freshSandbox, openTestHost } from '../support/host.ts';

const EVERYDAY_TOOLS =
  `ab bc brctl column dig docker-compose hexdump host htpasswd ifconfig lsb_release lsof make nc netstat
  nslookup patch ping python3 ss traceroute unzip vi watch wget xxd zip`.split(/\s+/);
const INSTALLABLE_TOOLS = 'figlet gpg htop podman rsync strace stress tcpdump telnet tmux'.split(' ');
const OFFLINE_PACKAGES = readFileSync('sandbox-images/packages/apt-packages.txt', 'utf8')
  .replace(/^#.*/gm, '')
  .trim()
  .split(/\s+/);
const CURL = 'curl -fs --retry 60 --retry-all-errors --retry-delay 1';

let bash: (script: string) => Promise<string>;
const cleanUps: (() => unknown)[] = [];
beforeAll(async () => {
  const host = await openTestHost();
  cleanUps.unshift(() => host.engine.release());
  ({ bash } = await freshSandbox(host, (cleanUp) => cleanUps.unshift(cleanUp)));
  await bash('apt-get update');
});
afterAll(async () => {
  for (const cleanUp of cleanUps) await cleanUp();
});

test('the tools that tutorials take for granted are there', async () => {
  expect(await bash(`for tool in ${EVERYDAY_TOOLS.join(' ')}; do type $tool &>/dev/null || echo $tool; done`)).toBe('');
  const script = `dig +short gateway.slipway.internal
    wget -qO- http://gateway.slipway.internal/v2/ | python3 -m json.tool
    ping -c 1 localhost | grep -o '1 received'`;
  expect(await bash(script)).toBe('198.18.0.1\n{}\n1 received');
});

test('every offline package installs with what it recommends', async () => {
  const plan = await bash(`apt-get install --simulate ${OFFLINE_PACKAGES.join(' ')}`);
  expect(plan).toMatch(/^Inst podman /m);
  expect(plan).not.toMatch(/^(Remv|Inst systemd) /m);
});

test('the name of a tool that is not installed gives a command that installs it offline', async () => {
  for (const tool of INSTALLABLE_TOOLS) {
    const output = await bash(`${tool} 2>&1 || echo $?`);
    const [, name] =
      /not found\nTo install it, run: apt-get update && apt-get install -y (\S+)\n127$/.exec(output) ?? [];
    expect(OFFLINE_PACKAGES, output).toContain(name);
  }
});

test("any other unknown command gets bash's own message, in a script and in a terminal", async () => {
  await bash(
    String.raw`printf '%s\n' nothing "'two words'" "$(printf 'dos\r')" "$(printf 'a\302\240b')" >/tmp/unknown`,
  );
  for (const how of ['/tmp/unknown', `-ic "$(</tmp/unknown)"`]) {
    const run = (flags: string) => bash(`bash ${flags} ${how} 2>&1 | grep 'not found'`);
    expect(await run('--login')).toBe(await run('--norc'));
  }
});

test.each(['/bin/sh', '/bin/bash'])(
  'a new user with %s logs in with no error, and can be given Docker',
  async (shell) => {
    const user = `guest${shell.replace('/bin/', '-')}`;
    await bash(`useradd -m -s ${shell} -G docker ${user}`);
    expect(await bash(`su - ${user} -c 'docker run --rm busybox echo hello' 2>&1`)).toBe('hello');
    const screen = await bash(`echo 'id -un; exit' | script -qec 'su - ${user}' /dev/null`);
    expect(screen).toMatch(new RegExp(`${user}$`, 'm'));
    expect(screen).not.toMatch(/not found|denied|cannot|\\\[/);
  },
);

test('users and files can have ids above 65535', async () => {
  const script = `cd /tmp; touch tall; tar --owner=700000 --group=250065535 -cf tall.tar tall
    docker import tall.tar tall >/dev/null
    printf 'FROM busybox\\nCOPY --from=tall /tall /\\n' | docker build -q -t taller - >/dev/null
    docker run --rm -u 700000:700001 taller sh -c 'id -u; id -g; stat -c %u:%g /tall'`;
  expect(await bash(script)).toBe('700000\n700001\n700000:250065535');
});

describe('podman', () => {
  beforeAll(() => bash('apt-get install -y podman'));

  test('builds an image, and pushes it to its own registry for Docker to run', async () => {
    const script = `mkdir /tmp/podman; cd /tmp/podman
      podman run -qd --name registry -p 5000:5000 docker.io/library/registry:2 >/dev/null
      printf 'FROM busybox\\nRUN wget -qO /answer http://gateway.slipway.internal/v2/\\n' >Dockerfile
      podman build -q -t localhost:5000/built . >/dev/null
      ${CURL} localhost:5000/v2/ >/dev/null
      podman push -q localhost:5000/built
      docker run -q --rm localhost:5000/built cat /answer; echo
      podman logs registry 2>&1 | grep -c '"PUT /v2/built/manifests/latest '
      podman exec registry echo inside`;
    expect(await bash(`exec 2>&1\n${script}`)).toBe('{}\n1\ninside');
  });

  test('runs a pod, which other containers find by name', async () => {
    const script = `{ podman network create shop
      podman pod create --name site --network shop -p 8088:80
      podman run -qd --pod site --init --stop-signal KILL busybox sh -c 'echo page >index.html; httpd -f'; } >/dev/null
      ${CURL} localhost:8088
      podman run --rm --network shop busybox sh -c 'touch a && chown 1 a && ping -c 1 site >a && wget -qO- site'`;
    expect(await bash(script)).toBe('page\npage');
  });
});
