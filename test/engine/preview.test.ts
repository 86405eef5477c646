import { afterAll, beforeAll, expect, test } from 'vitest';
import { Learner } from '../support/learner.ts';
import { startServer, type Server } from '../support/slipway.ts';

let server: Server;
let learner: Learner;
let base: string;
let preview: { origin: string; cookie: string };

// Sends the file `answer`, as it is, to whoever connects.
const PARROT = String.raw`perl -MIO::Socket::INET -e '$s = IO::Socket::INET->new(LocalPort => $ARGV[0], Listen => 9);
  while ($c = $s->accept) { sysread $c, $_, 9999; open F, "answer"; print $c <F>; close $c }'`.replace('\n', '');

const save = (content: string) =>
  fetch(`${server.url}${base}/file?path=answer&replaces=any`, {
    method: 'PUT',
    headers: { cookie: learner.cookie, 'content-type': 'application/octet-stream' },
    body: content,
  });

beforeAll(async () => {
  server = await startServer();
  learner = await Learner.join(server.url);
  base = `/api/sandboxes/${(await learner.open(null)).id}`;
  const terminal = await learner.terminal();
  await terminal.run(
    `for port in 7000 7001; do ${PARROT} $port & done; until [ $(ss -Hltn | wc -l) = 2 ]; do sleep 0.1; done`,
  );
  const { url } = await learner.json('POST', `${base}/previews/7000`, {});
  const entered = await fetch(url, { redirect: 'manual' });
  preview = { origin: new URL(url).origin, cookie: entered.headers.getSetCookie()[0].split(';')[0] };
});
afterAll(() => server.stop());

test.each([
  ['bare line feeds', 'HTTP/1.1 200 OK\n\nhello', 200, 'hello'],
  ['a length in characters', 'HTTP/1.1 200 OK\r\nContent-Length: 6\r\n\r\né cafe', 200, 'é caf'],
  [
    'a file name in Cyrillic',
    'HTTP/1.1 200 OK\r\nContent-Length: 2\r\nContent-Disposition: attachment; filename="отчёт.txt"\r\n\r\nhi',
    200,
    'hi',
  ],
  ['status 000', 'HTTP/1.1 000 OK\r\nContent-Length: 1\r\n\r\nhello', 502, 'HTTP does not allow'],
  ['a control character in a header', 'HTTP/1.1 200 OK\r\nOdd: a\x01b\r\n\r\nhello', 502, 'HTTP does not allow'],
  ['another protocol', '-ERR unknown command\r\n', 502, 'does not speak HTTP'],
  [
    'a redirect to another port',
    'HTTP/1.1 302 Found\r\nLocation: http://localhost:7001/\r\n\r\n',
    502,
    'which is another port',
  ],
])('an answer with %s is shown or explained', async (_, answer, status, text) => {
  expect((await save(answer)).status).toBe(200);
  const response = await fetch(preview.origin, { headers: { cookie: preview.cookie }, redirect: 'manual' });
  expect([response.status, await response.text(), response.headers.get('cache-control')]).toEqual([
    status,
    expect.stringContaining(text),
    'no-store',
  ]);
});

test("a stranger who floods a preview is slowed, and spends nothing of its owner's", async () => {
  await save('HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n');
  const statuses = new Set<number>();
  for (let count = 0; count < 1000 && !statuses.has(429); count++)
    statuses.add((await fetch(preview.origin, { method: 'HEAD' })).status);
  expect([...statuses]).toEqual([403, 429]);
  expect((await fetch(preview.origin, { headers: { cookie: preview.cookie } })).status).toBe(200);
});
