import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../test/support/folders.ts';
import { exec, imported, index } from '../../../../../test/support/imported.ts';

async function writtenFor(imageid: string, text: string, { verify = '', title = 'T', assets = {} } = {}) {
  const steps = [{ text: 'step.md', verify: verify ? 'verify.sh' : undefined }];
  const report = await imported(
    tempFolder({
      'plain/index.json': index(),
      'it/index.json': index({ steps, assets }, { title, backend: { imageid } }),
      'it/step.md': text,
      'it/verify.sh': verify,
      'it/assets/a.txt': 'a',
    }),
  );
  return { ...report, lesson: report.course.find('it') };
}

test.each([
  '[Left over]({{TRAFFIC_HOST2_9000}})',
  '[Left over](https://[[HOST2_SUBDOMAIN]]-9000-[[KATACODA_HOST]].environments.katacoda.com)',
])('a stray link to a second host is only a warning: %s', async (link) => {
  const { lesson, said } = await writtenFor(
    'ubuntu',
    `\`docker ps\`{{exec}} ${link} On node01, run \`kubectl get no\`.`,
  );
  expect(lesson.machines).toBeUndefined();
  expect(lesson.markdown).toContain('(http://localhost:9000)');
  expect(said).toContain('second host that it never uses');
});

test.each([
  ['docker-swarm', exec('ls', 'execute HOST2'), ['host01', 'host02']],
  ['docker-swarm', 'Paste it in the other terminal.', ['host01', 'host02']],
  ['ubuntu', '`ls`{{execute HOST2}}', ['host01', 'host02']],
  ['ubuntu', '<pre>\n`ls`{{execute T2}}\n</pre>', undefined],
  ['kubernetes-kubeadm-2nodes', '`ssh node01`{{exec}}', ['controlplane', 'node01']],
  ['kubernetes-kubeadm-2nodes', '`docker ps`{{exec}}', undefined],
  ['kubernetes-kubeadm-1node', '`echo node01`{{exec}}', undefined],
])('on %s, %j has the machines %j', async (image, text, machines) => {
  expect((await writtenFor(image, text)).lesson.machines).toEqual(machines);
});

test('buttons, links, addresses and assets keep their host', async () => {
  const { lesson } = await writtenFor(
    'docker-swarm',
    [
      '`ping [[HOST_IP]] [[HOST2_IP]]`{{execute HOST2}} `ls`{{execute HOST1}} `top`{{execute T2}}',
      '[One]({{TRAFFIC_HOST1_80}}) [Two](https://[[HOST2_SUBDOMAIN]]-81-[[KATACODA_HOST]].environments.katacoda.com/a)',
    ].join('\n'),
    { verify: 'curl {{TRAFFIC_HOST2_81}}', assets: { host02: [{ file: 'a.txt', target: '/opt' }] } },
  );
  for (const part of [
    '[`ping 198.18.0.2 198.18.0.3`](action:run "machine=host02") [`ls`](action:run) [`top`](action:run "terminal=2")',
    '[One](http://host01:80) [Two](http://host02:81/a)',
  ])
    expect(lesson.markdown).toContain(part);
  expect(lesson.source.checks).toContain('curl http://host02:81');
  expect(lesson.setupScripts[0]).toContain('\nplace_on host02 1 /opt\n');
});

test("a post's terminals are machines", async () => {
  const body = '```.term1\na\n```\n```.term3\nb\n```\n[App](/){:data-term=".term2"}{:data-port="81"}';
  const { course, said } = await imported(
    tempFolder({
      '_posts/2020-01-01-three.md': `---\nterms: 3\n---\n${body}`,
      '_posts/2020-01-02-six.md': `---\nterms: 6\n---\n${body}`,
    }),
  );
  const { machines, markdown } = course.get('three');
  expect(machines).toEqual(['node1', 'node2', 'node3']);
  expect(markdown).toContain('```bash run\na\n```\n\n```bash run machine=node3\nb\n```\n\n[App](http://node2:81/)');
  expect(course.get('six').machines).toHaveLength(5);
  expect(said).toContain('it had 6 hosts, and now has 5');
});

test.each([
  ['a button', '`docker ps`{{exec}} `docker info`{{exec}} `sudo kubectl get pods`{{exec}}', {}],
  ['the short name', exec('for n in 1 2; do k create -f $n.yaml; done'), {}],
  ['a script', '`docker ps`{{exec}}', { verify: 'kubectl get pod web' }],
  ['code to copy', '`helm install web .`{{copy}}', {}],
  ['the title', '`ls`{{exec}}', { title: 'First steps in Kubernetes' }],
  ['being a playground', 'Have a look around.', {}],
])('a cluster is needed, as shown by %s', async (_sign, text, rest) => {
  const { skipped } = await writtenFor('kubernetes-kubeadm-1node', text, rest);
  expect(skipped).toEqual([{ path: 'it', reason: 'it needs Kubernetes (`kubernetes-kubeadm-1node`)' }]);
});

test("a passing word about Kubernetes is only a warning, except on a vendor's own cluster", async () => {
  const text = '`docker build .`{{exec}} `docker ps`{{exec}} Kubernetes has `kubectl run` for this.';
  const { skipped, said } = await writtenFor('kubernetes-kubeadm-1node', text, { verify: '# not kubectl\ndocker ps' });
  expect(skipped).toEqual([]);
  expect(said).toContain('none of its scripts or buttons uses Kubernetes');
  expect((await writtenFor('storage-kubernetes', text)).skipped).toHaveLength(1);
});
