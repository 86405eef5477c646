import { expect, test } from 'vitest';
import { tempFolder } from '../support/folders.ts';
import { exec, imported, index, solutionSection } from '../support/imported.ts';
import { slipway } from '../support/slipway.ts';

const RETRYING_CURL = 'curl -fsS --retry 10 --retry-delay 1 --retry-all-errors';

/** Its hidden set-up takes podman and SSH for granted, and nothing in it waits for that set-up. */
const REGISTRY = {
  'registry/index.json': index({
    intro: { text: 'intro.md', background: 'start.sh' },
    steps: [{ text: 'push.md', verify: 'pushed.sh' }],
    assets: { host01: [{ file: '*.sh', target: '/opt/lab', chmod: '+x' }] },
  }),
  'registry/start.sh': 'ssh root@host01 /opt/lab/init.sh',
  'registry/assets/init.sh': [
    'apt install -y figlet',
    'podman run -d -p 5000:5000 docker.io/library/registry:2',
    "echo '172.30.1.2 lab-registry' >>/etc/hosts",
    `echo '{ "insecure-registries": ["lab-registry:5000"] }' >/etc/docker/daemon.json`,
    'systemctl restart docker',
  ].join('\n'),
  'registry/intro.md': exec(`${RETRYING_CURL} lab-registry:5000/v2/ && figlet ready && python -V`),
  'registry/push.md': 'Push an image named `box`.',
  'registry/pushed.sh': '[ "$(ls /opt/lab)" = init.sh ] && curl -fs lab-registry:5000/v2/box/tags/list',
  'registry/assets/solution.sh': 'docker tag busybox lab-registry:5000/box\ndocker push lab-registry:5000/box',
};

/** It uses a cluster only for its second host. Each step shows its solution, and the last undoes the first. */
const PAIR = {
  'pair/index.json': index(
    {
      steps: [
        { text: 'serve.md', verify: 'served.sh' },
        { text: 'fetch.md', verify: 'fetched.sh' },
        { text: 'stop.md', verify: 'stopped.sh' },
      ],
      assets: { host02: [{ file: 'fetch', target: '/usr/local/bin', chmod: '+x' }] },
    },
    { backend: { imageid: 'kubernetes-kubeadm-2nodes' } },
  ),
  'pair/assets/fetch': `#!/bin/sh\n${RETRYING_CURL} "$1" >>~/pages`,
  'pair/serve.md': solutionSection(
    exec('mkdir site; cd site'),
    'Create `/root/site/index.html`:',
    exec('Hello', 'copy'),
    exec('docker run -d --name web -p 80:80 -v "$PWD":/usr/share/nginx/html nginx'),
    exec('docker logs -f web'),
  ),
  'pair/served.sh': `${RETRYING_CURL} localhost | grep Hello && pgrep -f "docker [l]ogs"`,
  'pair/fetch.md': solutionSection(
    exec('fetch [[HOST_IP]]', 'exec HOST2'),
    exec('ssh host02'),
    exec('fetch 172.30.1.2'),
    exec('fetch {{TRAFFIC_HOST1_80}}'),
  ),
  'pair/fetched.sh': '[ "$(ssh 172.30.2.2 "hostname; grep -c Hello pages" | xargs)" = "node01 3" ]',
  'pair/stop.md': solutionSection(exec('rm index.html', 'exec interrupt')),
  'pair/stopped.sh': '! test -e site/index.html && ! pgrep -f "docker [l]ogs"',
};

/** Its buttons do all that its check asks for. */
const GUIDED = {
  'guided/index.json': index({ steps: [{ text: 'step.md', verify: 'verify.sh' }] }),
  'guided/step.md': exec('touch done'),
  'guided/verify.sh': 'test -e done',
};

test('imported scenarios run to their end, with their tools, machines and solutions', async () => {
  const { dest, skipped } = await imported(tempFolder({ ...REGISTRY, ...PAIR, ...GUIDED }));
  expect(skipped).toEqual([]);
  const { stdout } = await slipway(['lessons', 'test', '--lessons', dest, '--network', 'offline', '--json']);
  const outcomes = JSON.parse(stdout).results.map(({ lesson, answer, message }) => `${lesson} ${answer}${message}`);
  expect(outcomes.sort()).toEqual([
    ...['guided solution', 'guided steps', 'guided untouched'],
    ...['pair solution', 'pair untouched'],
    ...['registry solution', 'registry steps', 'registry untouched'],
  ]);
});
