import { afterAll, beforeAll, expect, test } from 'vitest';
import { installation } from '../../apps/server/src/common/installation.ts';
import { checksFileSchema } from '../../apps/server/src/course/grading/checks-file.ts';
import { Grader } from '../../apps/server/src/course/grading/grader.ts';
import { loadCourse } from '../../apps/server/src/course/lessons/load-course.ts';
import { prepareSandbox } from '../../apps/server/src/course/lessons/prepare.ts';
import { freshSandbox, openTestHost } from '../support/host.ts';

// The tests share one sandbox, and the last one breaks its engine.
let host, subject, bash;
const cleanUps = [];
beforeAll(async () => {
  host = await openTestHost();
  const fresh = await freshSandbox(host, (cleanUp) => cleanUps.unshift(cleanUp));
  const lesson = (await loadCourse(installation.lessons)).get('publish-a-port');
  [bash, subject] = [fresh.bash, await prepareSandbox(fresh.sandbox, lesson, new AbortController().signal)];
});
afterAll(async () => {
  subject.engine.close();
  for (const cleanUp of cleanUps) await cleanUp();
  await host.engine.release();
});

/** What each check says. A check that passes says nothing, and none may end as "could not check". */
async function messagesOf(...fields) {
  const { checks } = checksFileSchema.parse({
    checks: fields.map((check, index) => ({ id: `check-${index}`, title: `Check ${index}`, ...check })),
  });
  const verdict = await new Grader({ checks, advice: 'all' }, subject).grade({ probe: true });
  expect(verdict.checks.filter(({ status }) => status === 'error')).toEqual([]);
  return verdict.checks.map(({ message }) => message);
}

const holding = (text: string) => expect.stringContaining(text);

test('an image is out of date only if a file, a setting or a step of its own has changed', async () => {
  await bash(`mkdir app && cd app && echo one >page.txt
    printf '%s\\n' 'FROM busybox' 'ARG MODE=plain' 'WORKDIR /app' 'COPY . .' 'RUN date +%N >stamp' >Dockerfile
    docker build -q --build-arg MODE=fancy -t app . && echo done >build.log && docker builder prune -af`);
  const built = { kind: 'build', image: 'app', context: 'app', anyArgs: true };
  expect(await messagesOf(built)).toEqual(['']);
  expect(await messagesOf({ ...built, anyArgs: false })).toEqual([holding('built with `--build-arg MODE=fancy`')]);

  await bash('chmod +x app/page.txt');
  const lacking = { kind: 'file', image: 'app', path: '/app/page.txt', executable: true };
  expect(await messagesOf(lacking, built)).toEqual([
    'Waits for: Check 1.',
    holding('gives `/app/page.txt` another mode or owner'),
  ]);
});

test('a finding about an image says if its files have changed since', async () => {
  await bash(`echo old >note && printf '%s\\n' 'FROM busybox' 'COPY note /' >Dockerfile && docker build -q -t noted .
    echo new >note; printf '%s\\n' 'FROM busybox' 'COPY note /' 'VOLUME /note' | docker build -q -t unusable -f - .`);
  const says = (image: string) => ({ kind: 'file', image, path: '/note', says: 'new' });
  expect(await messagesOf(says('noted'), says('unusable'))).toEqual([
    holding('You have changed `note` since `noted` was built'),
    holding('cannot mount volume over existing file'),
  ]);
});

test("a file on the sandbox itself is the learner's, even if it is from the second in which the sandbox started", async () => {
  await bash(`docker run -d --name noter busybox sleep infinity && docker exec noter echo hello >/stray.txt
    touch -d '2026-01-31 12:00:00.1' /older.txt && touch -d '2026-01-31 12:00:00.9' /stray.txt
    touch -r /etc/hostname /tmp/started && touch -d '2026-01-31 12:00:00.5' /etc/hostname`);
  const paths = ['/stray.txt', '/older.txt', '/nowhere.txt'];
  const messages = await messagesOf(...paths.map((path) => ({ kind: 'file', container: 'noter', path })));
  await bash('touch -r /tmp/started /etc/hostname && docker rm -f noter');
  const absent = expect.stringMatching(/but there is none\.$/);
  expect(messages).toEqual([holding('Your own shell handles'), absent, absent]);
});

test('links can be followed, and a file in the place of a folder is a mistake of the learner', async () => {
  await bash(`echo hello >real.txt && ln -s real.txt linked.txt && docker build -q -t odd - <<'END'
FROM busybox
RUN echo hello >/data && ln -s ../data /etc/link && ln -s circle /circle && mkdir -p /srv/srv && touch /srv/srv/page
END`);
  const inImage = (path: string) => ({ kind: 'file', image: 'odd', path, says: 'hello', followLinks: true });
  expect(
    await messagesOf(
      { kind: 'file', path: 'linked.txt', says: 'hello', followLinks: true },
      ...['/etc/link', '/data/stock/list', '/circle', '/circle/inside', '/srv/page'].map(inImage),
      { kind: 'run', image: 'odd', cases: [{ files: { '/data/stock.json': '[]' } }] },
    ),
  ).toEqual([
    '',
    '',
    holding('`/data` is a file, and not a folder'),
    holding('there is none'),
    holding('there is none'),
    holding('A file of that name is at `/srv/srv/page`'),
    holding('not a directory'),
  ]);
});

test('a Compose service that has not been made again, or cannot be, says so first', async () => {
  await bash(`mkdir shop && cd shop
    echo 'services: { web: { image: busybox, command: sleep 600, stop_signal: KILL, network_mode: none } }' >compose.yaml
    docker compose up -d && echo 'services: { web: { environment: { MODE: $MODE-x } } }' >compose.override.yaml`);
  const variable = { kind: 'env', container: 'shop/web', has: { MODE: '-x' } };
  const merged = { kind: 'compose-file', project: 'shop', env: { MODE: 'a' }, field: 'services.web.environment.MODE' };
  expect(await messagesOf(variable, { ...merged, is: 'a-x', expected: 'that' })).toEqual([
    holding('You have changed the settings of `web`'),
    '',
  ]);

  await bash(`echo 'services: { web: { enviroment: [] } }' >shop/compose.override.yaml`);
  expect(await messagesOf(variable)).toEqual([holding('enviroment is not allowed')]);
});

test('a script can write to /dev/stdout and /dev/stderr, as it can in a terminal', async () => {
  const run = 'set -e; echo note | tee /dev/stderr >/dev/null; echo result >/dev/stdout';
  expect(await bash(run)).toBe('result');
  expect(await messagesOf({ kind: 'script', subject: 'the script', run })).toEqual(['']);
});

test("an engine that the learner's settings keep from starting fails the checks, with its own error", async () => {
  await bash(
    `docker rm -f shop-web-1; echo '{ "log-drivr": "local" }' >/etc/docker/daemon.json; ! systemctl restart docker`,
  );
  expect(await messagesOf({ kind: 'container', name: 'web' }, { kind: 'volume', name: 'data' })).toEqual([
    holding('log-drivr'),
    'Waits for: Check 0.',
  ]);
});
