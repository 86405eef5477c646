import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { installation } from '../../apps/server/src/common/installation.ts';
import { Grader } from '../../apps/server/src/course/grading/grader.ts';
import { stopWithin } from '../../apps/server/src/course/grading/probes/timed-stop.ts';
import { loadCourse } from '../../apps/server/src/course/lessons/load-course.ts';
import { prepareSandbox } from '../../apps/server/src/course/lessons/prepare.ts';
import { COMMAND_HOLDER } from '../../apps/server/src/runtime/hosts/reaper.ts';
import { QUICK_TIMEOUT_MS } from '../../apps/server/src/runtime/sandbox/commands.ts';
import { newSandboxId } from '../../apps/server/src/runtime/sandbox/driver.ts';
import { freshSandbox, openBareHost, openTestHost } from '../support/host.ts';
import { eventually, hostDocker } from '../support/slipway.ts';

// A busy host is stood in for by freezing or throttling one sandbox. `npm run test:load` uses a real one.

let host, course;
beforeAll(async () => void ([host, course] = await Promise.all([openTestHost(), loadCourse(installation.lessons)])));
afterAll(() => host.engine.release());

async function lesson(id: string, onEnd, leaveOut = '') {
  const { sandbox, bash } = await freshSandbox(host, onEnd);
  const found = course.get(id);
  const subject = await prepareSandbox(sandbox, found, new AbortController().signal);
  onEnd(() => subject.engine.close());
  const [{ Id }] = await hostDocker().listContainers({ filters: { label: [`dev.slipway.sandbox=${sandbox.id}`] } });
  const container = hostDocker().getContainer(Id);
  const checks = found.checks.filter((check) => check.id !== leaveOut);
  return {
    sandbox,
    bash,
    solution: found.solutionScript,
    grade: async () => (await new Grader({ ...found, checks }, subject).gradeFinally()).checks,
    throttle: (cpus: number) => container.update({ CpuQuota: cpus * 100_000 }),
    /** Starts `work` in a sandbox that stands still for so long. */
    async frozen<T>(ms: number, work: () => Promise<T>) {
      // With cgroup v1 the engine may refuse for as long as the sandbox is starting processes.
      await eventually(() => container.pause());
      const [result] = await Promise.all([work(), sleep(ms).then(() => container.unpause())]);
      return result;
    },
  };
}

const messagesOf = (checks) => checks.map(({ message }) => message);

test.concurrent('a freeze that outlasts the time limits makes a verdict late', async ({ onTestFinished }) => {
  const { sandbox, bash, solution, grade, frozen } = await lesson('cmd-vs-entrypoint', onTestFinished);
  await bash(solution);
  const [checks, quick, hanging] = await frozen(QUICK_TIMEOUT_MS + 2000, () =>
    Promise.all([
      grade(),
      sandbox.run(['echo', 'done'], { timeoutMs: 5000 }),
      sandbox.run(['sh', '-c', 'echo waiting >&2; sleep 1234'], { timeoutMs: 3000 }),
    ]),
  );
  expect(messagesOf(checks)).toEqual(['', '', '']);
  expect([quick.timedOut, quick.stdout.toString()]).toEqual([false, 'done\n']);
  expect([hanging.timedOut, hanging.stderr.toString()]).toEqual([true, 'waiting\n']);
  await bash('while pgrep -fx "sleep 1234"; do sleep 0.1; done');
});

test.concurrent('a sandbox whose engine gives up while it starts still boots', async ({ onTestFinished }) => {
  const { host: bare } = await openBareHost();
  const id = newSandboxId();
  onTestFinished(() => bare.driver.destroy(id).finally(() => bare.engine.release()));
  // This ends dockerd before it answers, as a containerd that is too slow would.
  const script = 'until [ -s /run/docker.pid ]; do sleep 0.01; done; kill -KILL $(cat /run/docker.pid)';
  async function whileBooting(sandbox) {
    while ((await sandbox.run(['sh', '-c', script], { timeoutMs: 60_000 })).exitCode !== 0) await sleep(20);
  }
  const sandbox = await bare.driver.create({ id, holder: COMMAND_HOLDER, backstopSeconds: 900, whileBooting });
  expect(await sandbox.run(['docker', 'ps'], { timeoutMs: 60_000 })).toMatchObject({ exitCode: 0 });
});

test.concurrent("a stop is timed by the program's own time", async ({ onTestFinished }) => {
  const { sandbox, bash, grade, throttle, frozen } = await lesson('graceful-stop', onTestFinished, 'keeps-running');
  const buildWith = (handler: string) => {
    const program = `$| = 1; $SIG{TERM} = sub { ${handler}; print "bye\\n"; exit 0 }; print "ready\\n"; sleep`;
    return bash(
      `docker build -q -t worker - <<'END'\nFROM debian\nCMD ${JSON.stringify(['perl', '-e', program])}\nEND`,
    );
  };

  // Half a second of work takes two and a half on a fifth of a CPU.
  await buildWith('1 while (times)[0] + (times)[1] < 0.55');
  await throttle(0.2);
  expect(messagesOf(await grade())).toEqual(['', '']);
  await throttle(1);

  // Its sleep ends during the freeze, so it exits before anything can kill it.
  await buildWith('$0 = "stopping"; sleep 3');
  const grading = grade();
  await bash('until pgrep -x stopping; do sleep 0.05; done');
  expect((await frozen(3000, () => grading))[1]).toMatchObject({ status: 'failed', found: 'it had to be killed' });

  // That freeze mostly begins while the timer sleeps. This program halts the timer between two sleeps, and then exits.
  const pid = await bash(`cat >/tmp/halt <<'END'
    halt() {
      timer=$(pgrep -of '^[^ ]*busybox .* timed-stop [0-9]')
      while kill -STOP $timer && pgrep -P $timer; do kill -CONT $timer; sleep 0.0$RANDOM; done
      (sleep 1.5; kill -CONT $timer) &
      exit
    }
    trap halt TERM
    sleep 600 & echo $$ >/tmp/pid
    wait\nEND
    setsid bash /tmp/halt &>/dev/null &
    until cat /tmp/pid; do sleep 0.05; done`);
  const clone = { awaitEnd: async () => undefined };
  // Under a shell, because nsenter stops when its own child does.
  const underShell = { run: (words, limits) => sandbox.run(['sh', '-c', '"$@"; exit', 'sh', ...words], limits) };
  expect(await stopWithin(underShell, clone, { State: { Pid: pid }, Config: {} }, 12)).toMatchObject({ frozen: true });
});
