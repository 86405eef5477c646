import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { CONTRACT_LIMITS, testDriver } from '../support/driver-contract.ts';
import { freshSandbox, openTestHost } from '../support/host.ts';
import { hostDocker } from '../support/slipway.ts';

let host;
beforeAll(async () => void (host = await openTestHost(CONTRACT_LIMITS)));
afterAll(() => host.engine.release());

const fresh = () => freshSandbox(host, onTestFinished);

testDriver(() => host, hostDocker);

test('its container has no network, and the usual tools are there, with completion for docker', async () => {
  const { sandbox, bash } = await fresh();
  const containers = await hostDocker().listContainers({ filters: { label: [`dev.slipway.sandbox=${sandbox.id}`] } });
  expect(containers).toMatchObject([{ HostConfig: { NetworkMode: 'none' } }]);
  await bash(
    'for tool in curl jq git nano vim; do $tool --version; done; docker compose version; docker buildx version',
  );
  const completion = `bash --login -ic '_comp_load docker; complete -p docker' 2>/dev/null`;
  expect(await bash(completion)).toMatch(/^complete .* docker$/);
});

test('the engine can be restarted with a new configuration, and says why it refuses a bad one', async () => {
  const { bash } = await fresh();
  const script = `docker run -d --init --name kept --restart always busybox sleep 1000 >/dev/null
    echo '{"labels": ["taste=salty"]}' >/etc/docker/daemon.json
    docker rmi redis >/dev/null
    sudo systemctl restart docker
    docker info -f '{{.Labels}}'; docker ps --format '{{.Names}} {{.State}}'
    for image in busybox nginx; do docker run --rm $image echo $image; done`;
  expect(await bash(script)).toBe('[taste=salty]\nkept running\nbusybox\nnginx');
  await expect(bash(`echo '{' >/etc/docker/daemon.json; service docker restart`)).rejects.toThrow(
    /docker\.service failed.*daemon\.json/s,
  );
});

test("the course images keep the official ones' contracts", async () => {
  const { bash } = await fresh();
  expect(await bash('docker run --rm hello-world')).toContain('Hello from Docker!');
  expect(
    await bash(
      `docker inspect -f '{{.Config.Cmd}} {{.Config.ExposedPorts}} {{.Config.StopSignal}}' busybox debian nginx redis`,
    ),
  ).toBe('[sh] map[] \n[bash] map[] \n[nginx -g daemon off;] map[80/tcp:{}] SIGQUIT\n[redis-server] map[6379/tcp:{}]');
  expect(await bash(`docker images -q --filter label=dev.slipway.course-build | sort -u | wc -l`)).toBe('11');

  const nginx = `mkdir t; echo 'server { listen \${PORT}; return 200 "$uri"; }' >t/default.conf.template
    docker run -d --name web -e PORT=81 -p 81:81 -v ./t:/etc/nginx/templates nginx >/dev/null
    curl -s --retry 20 --retry-all-errors --retry-delay 1 localhost:81/path; echo; docker logs web 2>/dev/null | grep -c 'GET /path'`;
  expect(await bash(nginx)).toBe('/path\n1');

  const redis = `docker run -d --name cache -v data:/data redis --appendonly yes >/dev/null
    until docker exec cache redis-cli ping >/dev/null 2>&1; do sleep 0.2; done
    docker run --rm --link cache redis redis-cli -h cache set a b; docker exec cache stat -c %U /proc/1 /data/appendonlydir`;
  expect(await bash(redis)).toBe('OK\nredis\nredis');
});
