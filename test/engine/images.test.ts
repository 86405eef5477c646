import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { SandboxHost } from '../../apps/server/src/runtime/hosts/host.ts';
import { exportImages } from '../../apps/server/src/runtime/images/build.ts';
import { mustRun } from '../../apps/server/src/runtime/sandbox/commands.ts';
import { freshSandbox, openTestHost } from '../support/host.ts';

// One sandbox for the whole file. Each test names its own containers.
let host: SandboxHost;
let bash: (script: string) => Promise<string>;
const cleanUps: (() => Promise<void>)[] = [];

const lines = async (script: string) => (await bash(script)).split('\n');
const configOf = async (image: string) => JSON.parse(await bash(`docker inspect -f '{{json .Config}}' ${image}`));
/** Runs a script in a new container, which has the course's packages at /packages. */
const inside = (image: string, script: string, flags = '') =>
  lines(
    `docker run --rm -i --network none -v /packages:/packages:ro ${flags} ${image} bash -ec "$(cat <<'SCRIPT'\n${script}\nSCRIPT\n)"`,
  );

beforeAll(async () => {
  host = await openTestHost({ network: 'offline' });
  await host.provide(['python']);
  const fresh = await freshSandbox(host, (cleanUp) => cleanUps.push(cleanUp));
  bash = fresh.bash;
  const packages = await host.assets.packages();
  const input = await exportImages(host.assets.docker, [packages], new AbortController().signal);
  await mustRun(fresh.sandbox, ['docker', 'load'], { input, timeoutMs: 120_000 });
  await bash(
    `docker create --name files ${packages}; docker cp files:/packages /; docker rm files; docker rmi ${packages}`,
  );
});

afterAll(async () => {
  for (const cleanUp of cleanUps) await cleanUp();
  await host.engine.release();
});

test('a full sandbox has each image under its tags, labelled as a course build', async () => {
  const listed = await lines(
    `docker images --filter label=dev.slipway.course-build --format '{{.Repository}}:{{.Tag}}'`,
  );
  expect(listed.sort().join(' ')).toBe(
    'busybox:latest debian:latest golang:1.24 golang:latest hello-world:latest nginx:latest node:20-slim node:latest ' +
      'notebook-base:latest postgres:17 postgres:latest python:3.13-slim python:latest redis:latest registry:2 registry:latest',
  );
  expect(host.assets.tagsOf('nginx')).toEqual(expect.arrayContaining(['latest', '1.26']));
  expect(host.assets.tagsOf('packages')).toEqual([]);
  await expect(host.provide(['python:3'])).rejects.toThrow(/no image `python:3`.*no tag.*postgres, python/);
});

test('every Debian-based image asks only the gateway for packages, and says so in no variable', async () => {
  for (const image of [
    'debian',
    'nginx',
    'redis',
    'python',
    'node',
    'golang',
    'postgres',
    'registry',
    'notebook-base',
  ]) {
    expect(
      await inside(
        image,
        `grep -rh :// /etc/apt/{sources.list*,apt.conf.d} /etc/pip.conf; env | grep -i -e proxy -e :// || true`,
      ),
      image,
    ).toEqual([
      'deb [trusted=yes] http://gateway.slipway.internal/apt/course ./',
      'deb [trusted=yes] http://gateway.slipway.internal/apt/debian trixie main',
      'index-url = http://gateway.slipway.internal/pip/simple/',
    ]);
  }
});

test('python installs every wheel where the official image does, and makes virtual environments', async () => {
  expect(await configOf('python')).toMatchObject({ Cmd: ['python3'], Entrypoint: null });
  const found = await inside(
    'python:3.13-slim',
    `export PIP_NO_INDEX=1 PIP_FIND_LINKS=/packages/pip PIP_QUIET=1 PIP_NO_COMPILE=1
    python -c 'import os, ssl, sqlite3, sys; print(sys.version[:4], os.path.exists(sqlite3.__cached__))'
    find /usr/local/lib/python3.13/__pycache__ -name 'zipapp.*' | wc -l
    command -v curl gcc || true
    pip install flask gunicorn redis pg8000 tabulate humanize
    python3 -c 'import flask, redis, pg8000.native, humanize; print(humanize.intcomma(12345), flask.Flask("x").test_client().get("/").status_code)'
    command -v flask tabulate
    gunicorn --version
    pip install --ignore-installed --prefix /install humanize && ls -d /install/lib/*/*/humanize
    python -m venv /venv && /venv/bin/pip install tabulate && ls /venv/bin/tabulate`,
  );
  expect(found).toEqual([
    '3.13 True',
    '1',
    '12,345 404',
    '/usr/local/bin/flask',
    '/usr/local/bin/tabulate',
    expect.stringContaining('gunicorn (version 23'),
    '/install/lib/python3.13/site-packages/humanize',
    '/venv/bin/tabulate',
  ]);
});

test('node has npm and its own user, and finds a package only once it is installed', async () => {
  expect(await configOf('node')).toMatchObject({ Cmd: ['node'], Entrypoint: ['docker-entrypoint.sh'] });
  expect(await bash(`docker run --rm node:20-slim -p 'process.versions.node.split(".")[0]'`)).toBe('20');
  const found = await inside(
    'node',
    `id -u; command -v python python3 || true
    cd; node -e 'require("ms")' 2>/dev/null || echo missing
    npm config get registry
    echo '{}' >package.json; npm install /packages/npm/*.tgz >/dev/null
    echo 'console.log(require("ms")("2s"), require("mustache").render("{{a}}", { a: 1 }))' >app.js
    docker-entrypoint.sh app.js
    echo '# Hi' | npx marked`,
    '--user node',
  );
  expect(found).toEqual(['1000', 'missing', 'http://gateway.slipway.internal/npm/', '2000 1', '<h1 id="hi">Hi</h1>']);
});

test('golang compiles only the program itself, which is dynamically linked unless cgo is off', async () => {
  const found = await inside(
    'golang:1.24',
    `pwd; go env GOPATH GOTOOLCHAIN
    mkdir /app; cd /app; go mod init app 2>/dev/null
    echo 'package main; import ("encoding/json"; "log"; "net/http"); func main() { json.Valid(nil); log.Fatal(http.ListenAndServe(":80", nil)) }' >main.go
    go install -v 2>&1; ldd "$(command -v app)" | grep -o 'libc.so.6 =>'
    CGO_ENABLED=0 go build -v 2>&1; ldd app 2>&1 | xargs`,
  );
  expect(found).toEqual(['/go', '/go', 'local', 'app', 'libc.so.6 =>', 'app', 'not a dynamic executable']);
});

describe('postgres', () => {
  const ready = (name: string) =>
    `until docker exec ${name} pg_isready -qh 127.0.0.1 -U any; do docker top ${name} >/dev/null || { docker logs ${name} >&2; exit 1; }; sleep 0.2; done`;

  test('refuses to start with no password, or with two', async () => {
    expect(await configOf('postgres:17')).toMatchObject({
      Volumes: { '/var/lib/postgresql/data': {} },
      ExposedPorts: { '5432/tcp': {} },
      StopSignal: 'SIGINT',
    });
    expect(await bash('docker run --rm postgres 2>&1 || echo "exit $?"')).toMatch(
      /password is not specified[^]*exit 1$/,
    );
    expect(
      await bash('docker run --rm -e POSTGRES_PASSWORD=a -e POSTGRES_PASSWORD_FILE=/b postgres 2>&1 || echo "exit $?"'),
    ).toMatch(/both POSTGRES_PASSWORD and POSTGRES_PASSWORD_FILE[^]*exit 1$/);
  });

  test('makes a database from its variables and scripts, once, and asks other machines for the password', async () => {
    const found = await lines(`
      mkdir /init; cd /init
      (umask 077; echo "it's secret" >/password)
      echo 'CREATE TABLE seen (what text);' >1.sql
      echo "INSERT INTO seen VALUES ('gz');" | gzip >2.sql.gz
      echo 'psql -U "$POSTGRES_USER" "$POSTGRES_DB" -c "INSERT INTO seen VALUES (\\$\\$$(id -u), $(pg_isready -h 127.0.0.1 | cut -d" " -f3-)\\$\\$)"' >3.sh
      docker run -d --name db -v /init:/docker-entrypoint-initdb.d -v /password:/run/password -e POSTGRES_PASSWORD_FILE=/run/password \\
        -e POSTGRES_USER=ann -e POSTGRES_DB=my-shop -e POSTGRES_INITDB_ARGS=--data-checksums postgres -c max_connections=17 >/dev/null
      ${ready('db')}
      docker stop db >/dev/null; docker inspect -f '{{.State.ExitCode}}' db; docker start db >/dev/null
      ${ready('db')}
      ask() { docker exec -e PGPASSWORD="$1" db sh -c 'psql -h "$(hostname -i)" -U ann -At "$@" my-shop' psql "\${@:2}" 2>&1; }
      ask "it's secret" -c 'TABLE seen' -c 'SHOW data_checksums' -c 'SHOW max_connections'
      ask wrong -c 'TABLE seen' | grep -o 'password authentication failed'
      docker exec db pg_dump -U ann my-shop | grep -o 'CREATE TABLE public.seen'
      docker rm -fv db >/dev/null`);
    expect(found).toEqual([
      '0',
      'gz',
      '999, no response',
      'on',
      '17',
      'password authentication failed',
      'CREATE TABLE public.seen',
    ]);
  });

  test('trusts everyone when told to, under any user id and in another data folder', async () => {
    const found = await lines(`
      docker run -d --name open --user 1234 -e POSTGRES_HOST_AUTH_METHOD=trust -e PGDATA=/var/lib/postgresql/data/sub postgres >/dev/null
      ${ready('open')}
      docker exec open sh -c 'psql -h "$(hostname -i)" -U postgres -Atc "SHOW data_directory"'
      docker rm -fv open >/dev/null`);
    expect(found).toEqual(['/var/lib/postgresql/data/sub']);
  });
});

test('registry keeps pushed images in its volume, behind a password from htpasswd', async () => {
  expect(await configOf('registry:2')).toMatchObject({
    Volumes: { '/var/lib/registry': {} },
    ExposedPorts: { '5000/tcp': {} },
    Cmd: ['/etc/docker/registry/config.yml'],
  });
  const found = await lines(`
    docker run --rm --entrypoint htpasswd registry:2 -Bbn ann secret >/htpasswd
    docker run -d --name store -p 5000:5000 -v /htpasswd:/htpasswd -e REGISTRY_AUTH=htpasswd \\
      -e REGISTRY_AUTH_HTPASSWD_REALM=course -e REGISTRY_AUTH_HTPASSWD_PATH=/htpasswd registry:2 >/dev/null
    until curl -so /dev/null localhost:5000; do docker top store >/dev/null; sleep 0.1; done
    docker tag hello-world localhost:5000/hello
    docker push localhost:5000/hello &>/dev/null || echo refused
    echo secret | docker login -u ann --password-stdin localhost:5000 >/dev/null
    docker push -q localhost:5000/hello >/dev/null
    docker exec store ls /var/lib/registry/docker/registry/v2/repositories
    docker rm -fv store >/dev/null; docker rmi localhost:5000/hello >/dev/null`);
  expect(found).toEqual(['refused', 'hello']);
});

test('notebook-base serves notebooks, runs NumPy in a kernel, and can make a locale', async () => {
  const found = await inside(
    'notebook-base',
    `jupyter notebook --allow-root --no-browser --NotebookApp.token=t >/log 2>&1 &
    echo 'de_DE.UTF-8 UTF-8' >/etc/locale.gen; locale-gen >/dev/null; LC_ALL=de_DE.UTF-8 date -ud @0 +%A
    echo 'import numpy; print(numpy.arange(5).sum())' >/sum.py; python /sum.py; python -m jupyter_client.runapp /sum.py
    until grep -q 'is running at' /log; do kill -0 $!; sleep 0.1; done
    python -c '
from urllib.request import urlopen
for path in "tree", "static/tree/js/main.min.js", "static/components/requirejs/require.js":
    print(urlopen(f"http://127.0.0.1:8888/{path}?token=t").status)'`,
  );
  expect(found).toEqual(['Donnerstag', '10', '10', '200', '200', '200']);
});

test("the course's apt packages install with no other source, on each image that lessons extend", async () => {
  const names =
    'curl ca-certificates jq figlet tree iputils-ping procps cron gettext-base tini netcat-openbsd python3 supervisor';
  const update = `echo 'deb [trusted=yes] file:/packages/apt ./' >/etc/apt/sources.list; apt-get update -qq`;
  for (const image of ['debian', 'node', 'nginx', 'redis'])
    expect(await inside(image, `${update}; apt-get install -s ${names} | grep -o '^Conf cron '`), image).toEqual([
      'Conf cron',
    ]);
  const found = await inside(
    'python',
    `${update}; apt-cache policy jq | grep -o ' 900 '
    apt-get install -y ${names} >/dev/null
    echo '{"a": 1}' | jq .a; supervisord --version; pgrep cron || echo 'not started'`,
  );
  expect(found).toEqual(['900 ', '1', expect.stringMatching(/^4\./), 'not started']);
});
