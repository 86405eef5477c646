import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../test/support/folders.ts';
import { exec, imported, index } from '../../../../../test/support/imported.ts';
import { describeNeeds } from './course-needs.ts';
import { findNeeds } from './needs.ts';

const needsOf = (...scripts: string[]) => findNeeds({ scripts, shown: [] }, () => undefined);

test.each([
  ['podman ps', ['podman']],
  ['if ! sudo /usr/bin/tmux ls; then id=$(node a.js); fi', ['node', 'tmux']],
  ['bash -c "cd /srv && npm ci"', ['npm']],
  ['npm ci; apt-get install -y npm', ['npm']],
  ['apt install -y python3-pip podman; pip install flask; podman ps', []],
  ['docker run node node -v # go on', []],
  ['cat >Dockerfile <<END\nFROM golang\nRUN true && \\\n  go build\nEND', []],
])('for %j, set-up installs %j', (script, tools) => {
  expect(needsOf(script).tools.map(({ name }) => name)).toEqual(tools);
});

test.each([
  ['podman run -d \\\n -p 5000:5000 docker.io/library/registry:3', ['registry:3']],
  ['docker service create --constraint node.role==manager -d --name a httpd:latest', ['httpd']],
  ['id=$(docker create alpine); docker run nginx; docker run "$image"; docker run a1b2c3d4e5f6', ['alpine']],
  ['docker build -t app/v1 . && docker run app/v1 && docker pull local-registry:5000/app', []],
  ['cat >Dockerfile <<END\nFROM ruby:3 AS base\nRUN true\nFROM base\nFROM scratch\nEND', ['ruby:3']],
  ['psql <<END\nSELECT 1\nFROM films\nEND', []],
  [
    'cat >compose.yaml <<END\nservices:\n  a:\n    image: mine\n    build: .\n  b:\n    image: "mysql:9"\nEND',
    ['mysql:9'],
  ],
])('%j needs the images %j', (script, images) => {
  expect(needsOf(script).images).toEqual(images);
});

test('the import says what the whole course needs, and gives the command that fetches it', async () => {
  const { needs, dest, course } = await imported(
    tempFolder({
      'a/index.json': index({ intro: { text: 'i.md', background: 'b.sh' } }),
      'a/b.sh': 'podman run -d registry:2\napt install -y jq cowsay\ngit clone https://example.test/app',
      'a/i.md': `${exec('docker run alpine')}\n\n\`\`\`\nFROM httpd\nCOPY . /srv\n\`\`\``,
      'b/index.json': index({ intro: { text: 'i.md' } }),
      'b/i.md': [
        '`docker run alpine:latest`{{exec}} `docker run mysql:9`{{copy}}',
        exec('cat >Dockerfile <<END\nFROM ruby\nRUN true\nEND\ndocker build .'),
        exec('cat >notes.txt <<END\nimage: caddy\nEND'),
      ].join('\n\n'),
    }),
  );
  const command = `slipway images add ${dest} caddy:latest mysql:9`;
  expect(needs).toEqual({
    images: ['alpine', 'caddy', 'httpd', 'mysql:9', 'ruby'],
    packages: ['cowsay'],
    sites: ['example.test'],
    command,
  });
  expect(describeNeeds(needs).at(-1)).toBe(`  ${command}`);
  expect(course.lessons.map(({ needsImages }) => needsImages)).toEqual([['registry', 'packages'], []]);
});

test.each([
  ['docker pull nginx', undefined, true],
  ['docker pull nginx', 'echo Welcome', true],
  ['docker pull nginx; touch /tmp/ready', 'until [ -e /tmp/ready ]; do sleep 1; done', false],
  ['while true; do date; done', undefined, false],
  ['#!/usr/bin/perl\nprint 1', undefined, false],
])('beside the first background script %j and the foreground script %j, a wait is added: %j', async (b, f, waits) => {
  const page = { text: 'i.md', background: 'b.sh', foreground: f && 'f.sh' };
  const files = { 'index.json': index({ intro: page, steps: [page] }), 'i.md': 'Text', 'b.sh': b, 'f.sh': f ?? '' };
  const [{ stages }] = (await imported(tempFolder(files))).course.lessons;
  expect(stages.map(({ foreground = '' }) => foreground.includes('still being set up'))).toEqual([waits, false]);
});
