import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lessonText, tempFolder } from '../../../../../test/support/folders.ts';
import { loadCourse } from '../../course/lessons/load-course.ts';
import { outdatedIn } from '../../runtime/gateway/pinned/outdated.ts';
import { needsOfDockerfile } from './dockerfile.ts';
import { composeEntries, contextEntries, onHost } from './host-files.ts';
import { needsOfLesson } from './lesson-needs.ts';
import { readInput } from './read-input.ts';
import { readReference } from './reference.ts';

const DIGEST = `sha256:${'a'.repeat(64)}`;

test.each([
  ['alpine', 'alpine:latest'],
  ['docker.io/library/alpine:3', 'alpine:3'],
  ['index.docker.io/team/app', 'team/app:latest'],
  ['registry.example.com:8443/a/b/c:v1', 'registry.example.com:8443/a/b/c:v1'],
  [`alpine@${DIGEST}`, `alpine@${DIGEST}`],
  ['Alpine', undefined],
  ['--help', undefined],
  ['alpine:', undefined],
  ['https://example.com/a', undefined],
])('the reference %s is %s', (written, text) => {
  expect(readReference(written)?.text).toBe(text);
});

describe('an argument', () => {
  const root = tempFolder({
    'both/Dockerfile': 'FROM a',
    'both/docker-compose.yml': '',
    'windows.txt': Buffer.from('\ufeff# A comment\r\nARG A\r\nfrom a\r\n', 'utf16le'),
    stack: 'services:\n  a: {}',
    'notes.md': 'Hello',
    'course/01-unit/01-one/lesson.md': '',
  });

  test.each([
    ['both', 'compose', 'both/docker-compose.yml'],
    ['both/Dockerfile', 'dockerfile', 'both/Dockerfile'],
    ['windows.txt', 'dockerfile', 'windows.txt'],
    ['stack', 'compose', 'stack'],
    ['course/', 'lessons', 'course'],
  ])('%s is of the kind %s', async (path, kind, name) => {
    expect(await readInput(join(root, path))).toEqual({ kind, name: join(root, name) });
  });

  test.each([
    [join(root, 'notes.md'), /neither a Dockerfile nor a Compose file/],
    [join(root, 'course/01-unit'), /name the whole course's folder/],
    ['docs', /If you mean the image, write docs:latest/],
    ['no-such/compose.yaml', /no such file or folder/],
    ['no-such/Dockerfile.dev', /no such file or folder/],
    ['localhost:5000/mine', /learner's own machine/],
    ['', /not a file, a folder or the name of an image/],
  ])('%# is refused', async (written, reason) => {
    await expect(readInput(written)).rejects.toThrow(reason);
  });
});

describe('a Dockerfile', () => {
  const text = `# syntax=docker/dockerfile:1
ARG NAME="go" VERSION
ARG IMAGE=\${NAME}:\${VERSION:-1}
FROM --platform=$BUILDPLATFORM $IMAGE AS Build
RUN --mount=type=bind,from=mounted,target=/m <<EOF
FROM in-a-document
EOF
FROM tools AS tools
FROM arch-$TARGETARCH AS other
FROM build AS test
FROM scratch
COPY --link --from=0 /a /a
COPY --from=copied \\
  /b /b
`;
  const imagesFor = (choices: object) =>
    needsOfDockerfile(text, choices).images.map(({ image, platform }) => [image, platform].join(' ').trim());

  test.each([
    [{}, ['copied', 'go:1', 'mounted']],
    [{ target: 'test', args: { VERSION: '2' } }, ['go:2', 'mounted']],
    [{ target: 'tools' }, ['tools']],
    [{ platform: 'wasi/wasm' }, ['copied wasi/wasm', 'go:1', 'mounted wasi/wasm']],
    [{ everyStage: true }, ['copied', 'go:1', 'mounted', 'tools']],
  ])('with %j needs %j', (choices, images) => {
    expect(imagesFor(choices)).toEqual(images);
  });
});

describe('the files that are sent to the sandbox', () => {
  test('follow .dockerignore, and keep a link as a link', async () => {
    const root = tempFolder({
      '.dockerignore': '\ufeffbig\r\n!big/keep\r\n*.log\r\n',
      'big/keep': '',
      'big/drop': '',
      'a.log': '',
      'b/c.log': '',
    });
    symlinkSync('/nowhere', join(root, 'link'));
    const entries = await contextEntries(root, '/to', join(root, 'Dockerfile'));
    expect(entries.map(({ header }) => `${header.name}${header.linkname ?? ''}`).sort()).toEqual(
      ['', '/.dockerignore', '/b', '/b/c.log', '/big/keep', '/link/nowhere'].map((path) => `/to${path}`),
    );
  });

  test('are refused before any is read, if they are too large', async () => {
    const root = tempFolder({ data: '' });
    truncateSync(join(root, 'data'), 3 * 1024 ** 3);
    await expect(contextEntries(root, '/to', join(root, 'Dockerfile'))).rejects.toThrow(
      /more than 2,048 MB.*dockerignore/,
    );
  });

  test("are those that Compose reads, without the values of containers' variables", async () => {
    const root = tempFolder({
      'compose.yaml':
        'include: [{ path: [a/a.yaml], env_file: a.env }]\nservices: { s: { env_file: [{ path: secret.env }] } }',
      'a/a.yaml': 'include: [../compose.yaml]\nservices: { t: { extends: { file: ../b.yaml } } }',
      ...Object.fromEntries(['b.yaml', 'a.env', 'a/.env', 'secret.env', 'other'].map((name) => [name, '#'])),
    });
    const entries = await composeEntries([join(root, 'compose.yaml')]);
    const sent = entries.map(({ header, from }) => onHost(header.name).slice(root.length + 1) + (from ? '' : ' empty'));
    expect(sent.sort()).toEqual(['a.env', 'a/.env', 'a/a.yaml', 'b.yaml', 'compose.yaml', 'secret.env empty']);
  });
});

describe('a lesson', () => {
  const block = (words: string, text: string) => `\`\`\`${words}\n${text}\n\`\`\`\n\n`;
  async function needsOf(body: string, files = {}) {
    const all = Object.entries({ 'lesson.md': lessonText('T', body), ...files });
    const { lessons, broken } = await loadCourse(
      tempFolder(Object.fromEntries(all.map(([path, text]) => [`1-u/1-l/${path}`, text]))),
    );
    expect(broken).toEqual([]);
    return needsOfLesson(lessons[0]);
  }
  const pullsOf = async (body: string, files = {}) =>
    (await needsOf(body, files)).pulls.map(
      ({ image, mayFail, doubtful }) => image + (mayFail ? ' may fail' : doubtful ? ' doubtful' : ''),
    );

  test.each([
    ['sudo docker container run -dit -p 80:80 \\\n  --name=a -e "A=b c" one:1 sh', ['one:1']],
    ['id=$(docker create two); podman pull three; ssh node2 docker run four', ['two', 'three', 'four']],
    ['docker service create --restart-delay 1s --init five', ['five']],
    ['docker run $IMAGE; docker run <image id>; docker run 0123456789ab # docker run no', []],
    [
      'docker run mine; docker build -t mine .; docker commit c made; docker tag <id> named; docker run made; docker run named',
      [],
    ],
    ['docker pull six; docker tag other six:latest', ['six']],
    ['docker build -t app:$n .; docker run app:2', ['app:2 may fail']],
    ['docker tag a "$1"; docker run seven', ['seven doubtful']],
    [
      Array.from({ length: 15 }, (_, n) => `docker pull i${n}`).join('\n'),
      Array.from({ length: 15 }, (_, n) => `i${n}`),
    ],
  ])('that runs %j pulls %j', async (script, pulls) => {
    expect(await pullsOf(block('sh run', script))).toEqual(pulls);
  });

  test('needs the images of its scripts, and perhaps those of blocks that it only shows', async () => {
    const shown =
      block('text', '$ docker run typed') + block('text', 'FROM pasted') + block('yaml', 'a:\n  image: listed');
    const body = block('sh run fails', 'docker run typo') + block('output', 'docker run printed') + shown;
    const files = { 'setup.sh': 'docker pull a', 'solution.sh': 'docker run b', 'files/go.sh': 'docker run c' };
    expect((await pullsOf(body, files)).sort()).toEqual([
      'a',
      'b',
      'c',
      'listed doubtful',
      'pasted doubtful',
      'typed doubtful',
      'typo may fail',
    ]);
  });

  test('follows a script of its own when set-up runs it, and starts where set-up says', async () => {
    const { jobs } = await needsOf(block('sh run', 'echo RUN more >>Dockerfile; docker build .'), {
      'setup.sh': "mv assets /opt; bash /opt/assets/init.sh; echo 'cd ~' >/etc/profile.d/home.sh",
      'files/assets/init.sh': 'echo FROM base >/root/Dockerfile',
    });
    const built = jobs.map(({ build, files }) => String(files.find(({ path }) => path === build.dockerfile).content));
    expect(built).toEqual(['FROM base\nRUN more\n']);
  });

  test('builds each version of a Dockerfile, with the files that the learner then has', async () => {
    const body =
      block(
        'sh run',
        'mkdir app && cd app\ncat >Dockerfile <<EOF\nFROM \\$A\nEOF\necho flask >list\ndocker build --build-arg A=b -t c .',
      ) +
      block('dockerfile file=app/Dockerfile append', 'RUN more') +
      block('sh run', 'docker compose -f ../given.yaml up -d');
    const { jobs } = await needsOf(body, { 'files/given.yaml': 'services: {}' });
    const [app, given] = ['/root/workspace/app', '/root/workspace/given.yaml'];
    const textsOf = ({ files }) => files.map(({ content }) => String(content)).slice(1);
    expect(jobs).toMatchObject([
      { build: { context: app, args: { A: 'b' }, tags: ['c'] } },
      { project: { files: [given] } },
      { build: { dockerfile: `${app}/Dockerfile` } },
    ]);
    expect([textsOf(jobs[0]), textsOf(jobs[2])]).toEqual([
      ['FROM $A\n', 'flask\n'],
      ['FROM $A\nRUN more\n', 'flask\n'],
    ]);
  });
});

test('material is outdated when later material has pinned another answer to one of its requests', () => {
  const material = (name: string, kind: string, key: string, digest: string) => ({
    name,
    kind,
    pins: [{ key, digest }],
  });
  const list = [
    material('old', 'dockerfile', 'list', '1'),
    material('image', 'image', 'list', '1'),
    material('apart', 'compose', 'other', '1'),
    material('new', 'lessons', 'list', '2'),
  ];
  expect(outdatedIn(list).map(({ name }) => name)).toEqual(['old']);
});
