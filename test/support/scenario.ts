import { join } from 'node:path';
import { expect } from 'vitest';
import { tempFolder } from './folders.ts';
import { slipway } from './slipway.ts';

const FENCE = '```';

/** A scenario that mixes both platforms' forms, as real ones do. Its second step undoes its first. */
const HARBOUR = {
  'index.json': JSON.stringify({
    title: 'Open the harbour',
    details: {
      intro: { text: 'intro.md', background: 'prepare.sh', foreground: 'wait.sh' },
      steps: [
        { title: 'Serve a page', text: 'serve.md', verify: 'serve.sh' },
        { title: 'Clear up', text: 'clear.md', courseData: 'litter.sh', verify: 'clear.sh', hint: 'hint.sh' },
      ],
      finish: { text: 'finish.md' },
      assets: {
        host01: [
          { file: 'site/*', target: '~/' },
          { file: 'greet', target: '/usr/local/bin', chmod: '+x' },
          { file: 'greet', target: '/tmp' },
        ],
      },
    },
    backend: { imageid: 'ubuntu' },
  }),
  'assets/site/index.html': '<h1>TITLE</h1>\n',
  'assets/greet': '#!/bin/sh\r\necho "ahoy from $PWD"\r\n',
  'prepare.sh': '#!bin/bash\r\necho once >>/tmp/prepared\r\n',
  'wait.sh': 'until [ -f /tmp/prepared ]; do sleep 0.1; done\nexport BERTH=seven\necho "berth $BERTH is ready"\n',
  'intro.md':
    'Say `greet`{{exec}}, or keep `harbour-1`{{copy}}.\n\nWait with `perl -le "print 6*7; sleep"`{{exec}}, then `echo "woke at $BERTH"`{{exec interrupt}}.',
  'serve.md': [
    '<pre class="file" data-filename="site/index.html" data-target="insert" data-marker="TITLE">Harbour</pre>',
    '<pre class="file" data-filename="site/index.html" data-target="append">&lt;p>Open&lt;/p></pre>',
    `<details><summary>Solution</summary>\n${FENCE}plain`,
    'docker run -d --name web -p 8080:80 \\\n  -v ~/site:/usr/share/nginx/html nginx',
    `${FENCE}{{exec}}\n</details>\n`,
    "See `docker inspect -f 'is-{{.State.Status}}' web`{{execute T2}} and [the page]({{TRAFFIC_HOST1_8080}}).\n",
    '>>Which port does nginx listen on?<<\n=== 80',
  ].join('\r\n'),
  'serve.sh': 'if curl -fs [[HOST_IP]]:8080 | grep -q Harbour; then echo "done"; fi',
  'litter.sh': 'docker create --name litter busybox',
  'clear.md': 'Remove every container.',
  'clear.sh': '#!/usr/bin/perl\nexit(`docker ps -aq` ? 1 : 0);',
  'hint.sh': '[ $1 -ge 20 ] && echo "Try docker rm"',
  'finish.md': 'The harbour is clear.',
  'solution.sh': [
    'jq -e . /etc/docker/daemon.json || exit',
    'sed -i s/TITLE/Harbour/ site/index.html',
    'docker run -d --name web -p 8080:80 -v ~/site:/usr/share/nginx/html nginx',
    'until curl -fs 172.30.1.2:8080; do sleep 0.2; done',
    '# continue',
    'docker rm -f web litter',
  ].join('\n'),
};

/** A course with that scenario in it, as the lesson `harbour`. */
export async function importHarbour() {
  const source = tempFolder(
    Object.fromEntries(Object.entries(HARBOUR).map(([path, text]) => [`harbour/${path}`, text])),
  );
  const course = join(tempFolder(), 'course');
  const { code, stdout } = await slipway(['import', source, course, '--json']);
  expect([code, JSON.parse(stdout)]).toEqual([
    0,
    {
      imported: ['harbour'],
      skipped: [],
      warnings: [expect.stringContaining('no licence')],
      needs: { images: [], packages: [], sites: [], command: null },
    },
  ]);
  return course;
}
