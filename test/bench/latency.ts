import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawn } from 'node-pty';
import { clientEnvironment } from '../../apps/server/src/runtime/engine/endpoint.ts';
import type { SandboxHost } from '../../apps/server/src/runtime/hosts/host.ts';
import { Page, Shell, SOLUTION, withServer } from './client.ts';
import { repeat, say, timed } from './measure.ts';
import { containerOf } from './starts.ts';

/** A letter and a backspace in turn, so that the line stays short. */
export const keyFor = (index: number) => (index % 2 ? '\x7f' : 'a');

export function echoTimes(shell: Shell, count: number) {
  return repeat(count, async (index) => {
    await sleep(15);
    return timed(() => {
      const echoed = once(shell, 'output', { signal: AbortSignal.timeout(60_000) });
      shell.type(keyFor(index));
      return echoed;
    });
  });
}

/** The two take turns in one sandbox, so that both meet the same moods of the machine. */
async function echoes(host: SandboxHost, page: Page) {
  const { Id } = await containerOf(host, page.state.id);
  const pty = spawn(host.engine.client, ['exec', '-it', Id, '/opt/slipway/terminal', 'bare'], {
    cols: 100,
    rows: 24,
    env: clientEnvironment(host.engine.endpoint),
  });
  const bare = new Shell((keys) => pty.write(keys));
  pty.onData((output) => bare.print(output));
  await bare.shows('$');
  const rounds = await repeat(11, async () => [await echoTimes(bare, 50), await echoTimes(page.shell, 50)]);
  pty.kill('SIGKILL');
  // The first round warms both up.
  const [bareMs, oursMs] = [0, 1].map((side) => rounds.slice(1).flatMap((round) => round[side]));
  return { bareMs, oursMs };
}

/** From the return of `docker run -p` to the page's hearing that the port's check passes. Before it, that is 0. */
function verdicts(page: Page) {
  const isGreen = ({ grading }) => grading.verdict?.checks.find(({ id }) => id === 'port-published').passed;
  return repeat(20, async () => {
    await sleep(700);
    const runMs = await timed(() => page.shell.run('docker run --rm busybox true'));
    await sleep(700);
    const green = page.until(isGreen).then(() => performance.now());
    await page.shell.run(SOLUTION);
    const returnedAt = performance.now();
    const verdictMs = Math.max(0, (await green) - returnedAt);
    await page.shell.run('docker rm -f web');
    await page.until((state) => !isGreen(state));
    return { runMs, verdictMs };
  });
}

export function latencies(host: SandboxHost) {
  say('Timing echoes and verdicts');
  return withServer(['--warm-sandboxes', '0'], async ({ url }) => {
    const page = await (await new Page(url).arrive()).open();
    await sleep(2000);
    return { ...(await echoes(host, page)), verdicts: await verdicts(page) };
  });
}
