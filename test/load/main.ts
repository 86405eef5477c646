// Usage: npm run test:load -- [--burners N] [--starve] [--minutes N] [-- OPTIONS OF `lessons test`]
// Grades every answer of the six core lessons, right and wrong, on a busy host. Each must get its usual verdict.
//   --burners  how many processes spin beside the sandboxes; three for each core by default
//   --starve   also takes nearly all CPU time from each sandbox, again and again, for up to 25 seconds
//   --minutes  when the burners end at the latest
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { connect } from '../../apps/server/src/runtime/engine/endpoint.ts';
import { openBareHost } from '../support/host.ts';

const CORE_LESSONS = [
  'images-vs-containers',
  'publish-a-port',
  'cmd-vs-entrypoint',
  'named-volumes',
  'connect-by-name',
  'graceful-stop',
];
const SLIPWAY = fileURLToPath(new URL('../../dist/server/cli/main.js', import.meta.url));
// In microseconds of every 100,000. The first is the least that the kernel takes.
const QUOTAS = { starved: 1000, usual: 100_000 };
const LONGEST = { starvedMs: 25_000, usualMs: 5000 };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    burners: { type: 'string', default: String(3 * availableParallelism()) },
    starve: { type: 'boolean' },
    minutes: { type: 'string', default: '60' },
  },
});
const [burners, minutes] = [Number(options.burners), Number(options.minutes)];
if (!Number.isInteger(burners) || burners < 0 || burners > 1000)
  throw new Error('--burners takes a whole number from 0 to 1000.');
if (!(minutes > 0)) throw new Error('--minutes takes a number above 0.');

// First, so that the engine starts and any images are built at full speed.
const { host } = await openBareHost();
const docker = connect(host.engine.endpoint);
const dataDir = mkdtempSync(join(tmpdir(), 'slipway-load-'));
const ended = new AbortController();

async function starve(id: string) {
  const limit = (CpuQuota: number) => docker.getContainer(id).update({ CpuQuota });
  for (;;) {
    await sleep(Math.random() * LONGEST.usualMs, undefined, ended);
    await limit(QUOTAS.starved);
    await sleep(Math.random() * LONGEST.starvedMs, undefined, ended);
    await limit(QUOTAS.usual);
  }
}

async function starveSandboxesOf(pid: number) {
  const seen = new Set<string>();
  while (!ended.signal.aborted) {
    for (const { Id } of await docker.listContainers({ filters: { label: [`dev.slipway.holder=command-${pid}`] } })) {
      // It ends with an error once the sandbox has gone.
      if (!seen.has(Id)) starve(Id).catch(() => undefined);
      seen.add(Id);
    }
    await sleep(500);
  }
}

const spinning = Array.from({ length: burners }, () =>
  spawn('timeout', [String(minutes * 60), 'sh', '-c', 'while :; do :; done'], { stdio: 'ignore' }),
);
const args = ['--only', 'solution,right-,wrong-', '--network', 'offline', '--data-dir', dataDir, ...positionals];
const run = spawn(process.execPath, [SLIPWAY, 'lessons', 'test', ...CORE_LESSONS, ...args], { stdio: 'inherit' });
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => run.kill(signal));
try {
  const exit = once(run, 'exit').finally(() => ended.abort());
  const [[code]] = await Promise.all([exit, options.starve && starveSandboxesOf(run.pid!)]);
  process.exitCode = code ?? 2;
} finally {
  for (const child of [...spinning, run]) child.kill();
  await host.engine.release();
  rmSync(dataDir, { recursive: true, force: true });
}
