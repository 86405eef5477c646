import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { clientEnvironment } from '../../apps/server/src/runtime/engine/endpoint.ts';
import type { SandboxHost } from '../../apps/server/src/runtime/hosts/host.ts';
import { exportImages } from '../../apps/server/src/runtime/images/build.ts';

const BOOT_TRIES = 100;

/** Runs `work` with a way to open shells beside one ordinary Docker engine, which has these images of the course. */
export async function withPlainEngine<T>(
  host: SandboxHost,
  names: string[],
  work: (openShell: () => Promise<(command: string) => Promise<void>>) => Promise<T>,
) {
  const { docker, catalogue } = host.images;
  const container = await docker.createContainer({
    Image: catalogue.sandbox.tag,
    Cmd: ['sh', '-c', readFileSync(new URL('plain-engine.sh', import.meta.url), 'utf8')],
    HostConfig: {
      NetworkMode: 'none',
      CapAdd: ['SYS_ADMIN', 'NET_ADMIN'],
      SecurityOpt: ['seccomp=unconfined', 'apparmor=unconfined'],
    },
  });
  const exec = (...words: string[]) =>
    spawn(host.engine.client, ['exec', '-i', container.id, ...words], {
      env: clientEnvironment(host.engine.endpoint),
      stdio: ['pipe', 'pipe', 'ignore'],
    });

  async function openShell() {
    const shell = exec('bash');
    shell.stdin.on('error', () => undefined);
    const lines = createInterface({ input: shell.stdout })[Symbol.asyncIterator]();
    async function run(command: string) {
      shell.stdin.write(`{ ${command}; } </dev/null >/dev/null; echo $?\n`);
      if ((await lines.next()).value !== '0') throw new Error(`On the plain engine, this failed: ${command}`);
    }
    await run('cd /root/workspace');
    return run;
  }

  try {
    await container.start();
    for (let tries = 0; (await once(exec('docker', 'ps'), 'exit'))[0] !== 0; tries++) {
      if (tries === BOOT_TRIES) throw new Error(String(await container.logs({ stderr: true, tail: 5 })));
      await sleep(200);
    }
    const images = catalogue.full.images.filter(({ name }) => names.includes(name));
    const loading = exec('docker', 'load', '-q');
    const archive = await exportImages(
      docker,
      images.map(({ tag }) => tag),
      new AbortController().signal,
    );
    await Promise.all([once(loading, 'exit'), pipeline(archive, loading.stdin)]);
    const run = await openShell();
    for (const { name, tag } of images) await run(`docker tag ${tag} ${name}`);
    return await work(openShell);
  } finally {
    await container.remove({ force: true, v: true });
  }
}
