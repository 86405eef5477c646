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
      'deb [trusted=yes] http://gateway.slipway.internal/apt/debian trixie-updates main',
      'deb [trusted=yes] http://gateway.slipway.internal/apt/debian-security trixie-security main',
      'index-url = http://gateway.slipway.internal/pip/simple/',
    ]);
  }
});

// The Dockerfiles state these versions. If Debian has moved to another, correct the Dockerfile.
test.each([
  ['nginx', 'NGINX_VERSION', 'nginx -v 2>&1'],
  ['redis', 'REDIS_VERSION', 'redis-server --version'],
  ['python', 'PYTHON_VERSION', 'python --version'],
  ['node', 'NODE_VERSION', '/usr/local/bin/nodejs --version'],
  ['golang', 'GOLANG_VERSION', 'go version'],
])('%s has its true version in %s', async (image, variable, command) => {
  const [stated, printed] = await inside(image, `echo "$${variable}"; ${command}`);
  expect(printed?.match(/\d+\.\d+\.\d+/)?.[0]).toBe(stated);
});

describe('busybox', () => {
  const inBusybox = (script: string) =>
    lines(`docker run --rm --network none busybox sh -ec "$(cat <<'SCRIPT'\n${script}\nSCRIPT\n)"`);

  test('has the accounts of the official image, and can add, use and remove others', async () => {
    const found = await inBusybox(`
      id; id nobody; stat -c '%n %U %a' /home /tmp /etc/shadow; grep ^root /etc/shadow | cut -d: -f2
      addgroup -g 2000 crew; adduser -D -u 1500 -G crew ann; addgroup -S app; adduser -S -H -G app app
      echo ann:secret | chpasswd 2>/dev/null; grep -c '^ann:[^!*]' /etc/shadow
      su ann -c 'id; cd; pwd; touch mine'; id -gn app
      deluser ann; id ann 2>&1 || true`);
    expect(found).toEqual([
      'uid=0(root) gid=0(root) groups=0(root),10(wheel)',
      'uid=65534(nobody) gid=65534(nobody) groups=65534(nobody)',
      '/home nobody 755',
      '/tmp root 1777',
      '/etc/shadow root 600',
      '*',
      '1',
      'uid=1500(ann) gid=2000(crew) groups=2000(crew)',
      '/home/ann',
      'app',
      'id: unknown user ann',
    ]);
  });

  test("has the official image's applets, runs what the PATH names, and stays under 5 MB", async () => {
    const found = await inBusybox(`
      for applet in ar chpst crond inotifyd lsof passwd pstree runsv setuidgid split; do which $applet >/dev/null || echo no $applet; done
      sleep 60 & until pgrep -x sleep >/dev/null; do usleep 10000; done; pkill -x sleep; wait $! 2>/dev/null || echo $?
      flock /tmp/lock flock -n /tmp/lock true || echo locked
      printf '#!/bin/sh\\necho mine' >/tmp/date; install -D /tmp/date /usr/local/bin/date; date; /bin/date +%Z
      getconf LONG_BIT; mkdir -p /names/море; ls /names`);
    expect(found).toEqual(['143', 'locked', 'mine', 'UTC', '64', 'море']);
    expect(Number(await bash(`docker inspect -f '{{.Size}}' busybox`))).toBeLessThan(5e6);
  });
});

describe('nginx', () => {
  test('takes its start-up steps in order, and says which it ignores', async () => {
    const found = await inside(
      'nginx',
      `cd /docker-entrypoint.d
      echo 'export PORT=81' >9-port.envsh; chmod +x 9-port.envsh; echo 'exit 1' >40-forgotten.sh
      echo 'nameserver ::1' >>/etc/resolv.conf
      mkdir /etc/nginx/templates
      echo 'server { listen $PORT; resolver $NGINX_LOCAL_RESOLVERS; access_log /log main; }' >/etc/nginx/templates/a.conf.template
      /docker-entrypoint.sh nginx -t -q | grep -o -e 'Ignoring.*' -e 'Configuration.*'
      cat /etc/nginx/conf.d/a.conf; grep ^worker_processes /etc/nginx/nginx.conf`,
      '--cpus 0.9 --dns 127.0.0.9 -e NGINX_ENTRYPOINT_LOCAL_RESOLVERS=1 -e NGINX_ENTRYPOINT_WORKER_PROCESSES_AUTOTUNE=1',
    );
    expect(found).toEqual([
      'Ignoring /docker-entrypoint.d/40-forgotten.sh, because it is not executable',
      'Configuration complete; ready for start up',
      'server { listen 81; resolver 127.0.0.9 [::1]; access_log /log main; }',
      'worker_processes 1;',
    ]);
  });

  test('adds IPv6 to the default site once, if the kernel has it, and has an error page', async () => {
    const found = await inside(
      'nginx',
      `export NGINX_ENTRYPOINT_QUIET_LOGS=1
      /docker-entrypoint.sh nginx -t -q; /docker-entrypoint.sh nginx &>/dev/null
      ls /proc/net | grep -c if_inet6 || true; grep -cF '[::]:80' /etc/nginx/conf.d/default.conf || true
      curl -so /dev/null -w '%{http_code}' localhost/50x.html`,
    );
    const [kernels, listeners, status] = found;
    expect([listeners, status]).toEqual([kernels, '200']);
  });

  test("needs only the official image's writable folders, even with a configuration that names none", async () => {
    const found = await inside(
      'nginx',
      `echo 'events {} http {}' >/run/own.conf; nginx -t -q -c /run/own.conf; echo $?`,
      '--read-only --tmpfs /run --tmpfs /var/cache/nginx',
    );
    expect(found).toEqual(['0']);
  });
});

test('redis has protected mode off however it is started, unless asked, and keeps its files private', async () => {
  const found = await inside(
    'redis',
    `ask() { until /usr/local/bin/redis-cli -p "$@" 2>/dev/null; do sleep 0.1; done; }
    echo 'protected-mode yes' >/tmp/own.conf
    /usr/local/bin/redis-server --port 1 >/dev/null &
    redis-server /tmp/own.conf --port 2 >/dev/null &
    for port in 1 2; do ask $port config get protected-mode | xargs; done
    ask 1 save; stat -c %a dump.rdb`,
  );
  expect(found).toEqual(['protected-mode no', 'protected-mode yes', 'OK', '600']);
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
    pydoc flask.Flask | grep -o '^flask.Flask = class'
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
    'flask.Flask = class',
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

test('golang has the tools that build scripts call', async () => {
  const found = await inside(
    'golang',
    `git init -q -b trunk; printf 'all:\\n\\t@git branch --show-current' >Makefile; make
    for tool in curl wget pkg-config ps; do $tool --version >/dev/null; done`,
  );
  expect(found).toEqual(['trunk']);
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
      for packer in xz:xz zstd:zst; do
        echo "INSERT INTO seen VALUES ('\${packer#*:}');" | docker run --rm -i postgres gosu nobody \${packer%:*} >4.sql.\${packer#*:}
      done
      echo "docker_process_sql <<<\\"INSERT INTO seen VALUES ('sourced')\\"" >5.sh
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
      'xz',
      'zst',
      'sourced',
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
    docker exec store wget -qSO /dev/null 127.0.0.1:5000 2>&1 | grep -o 200.OK
    docker tag hello-world localhost:5000/hello
    docker push localhost:5000/hello &>/dev/null || echo refused
    echo secret | docker login -u ann --password-stdin localhost:5000 >/dev/null
    docker push -q localhost:5000/hello >/dev/null
    docker exec store ls /var/lib/registry/docker/registry/v2/repositories
    docker rm -fv store >/dev/null; docker rmi localhost:5000/hello >/dev/null`);
  expect(found).toEqual(['200 OK', 'refused', 'hello']);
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
    'curl ca-certificates jq figlet tree iputils-ping procps cron gettext-base tini netcat-openbsd python3 supervisor ' +
    'adduser dumb-init gosu iproute2 less nano net-tools nodejs unzip wget';
  const update = `echo 'deb [trusted=yes] file:/packages/apt ./' >/etc/apt/sources.list; apt-get update -qq`;
  for (const image of ['debian', 'node', 'nginx', 'redis'])
    expect(await inside(image, `${update}; apt-get install -s ${names} | grep -o '^Conf cron '`), image).toEqual([
      'Conf cron',
    ]);
  const found = await inside(
    'python',
    `${update}; apt-cache policy jq | grep -o ' 900 '
    apt-get install -y ${names} >/dev/null
    echo '{"a": 1}' | jq .a; supervisord --version; pgrep cron || echo 'not started'
    adduser --system --uid 900 app >/dev/null; dumb-init gosu app node -p 'process.getuid()'`,
  );
  expect(found).toEqual(['900 ', '1', expect.stringMatching(/^4\./), 'not started', '900']);
});
