import { z } from 'zod';
import { pause } from '../../../runtime/sandbox/sandbox-time.ts';
import {
  asTyped,
  causeOfEnd,
  describeOutput,
  endedEarly,
  hasLine,
  heldBackOutput,
  judgeClone,
  OUTPUT_TIMEOUT_MS,
  stepsOnClone,
} from '../behaviour/clone-steps.ts';
import { defineCheck } from '../check.ts';
import { imageNameSchema, textMapSchema } from '../fields.ts';
import type { Container } from '../inspection.ts';
import { isShellForm } from '../mistakes/images.ts';
import { code, codeList, fail, type Mistake, type Outcome } from '../outcome.ts';
import { processesOf, type Process } from '../probes/processes.ts';
import { stopWithin } from '../probes/timed-stop.ts';

// Long enough for a handler that is set just after the ready line, and short enough to catch a `sleep` near its start.
const SETTLE_MS = 300;
// After that many freezes, the learner gets the benefit of the doubt.
const MAX_TRIES = 3;
const KILLED = 137;
const SIGNALS: Record<string, number> = { HUP: 1, INT: 2, QUIT: 3, USR1: 10, USR2: 12, TERM: 15, WINCH: 28 };

export const stopCheck = defineCheck({
  kind: 'stop',
  fields: (nested) => ({
    image: imageNameSchema,
    env: textMapSchema,
    after: z.string().optional().describe('The line that says it has started. It is stopped just after.'),
    prints: z.string().optional().describe('A line that it prints once it is told to stop.'),
    exitCode: z.int().default(0),
    withinSeconds: z.int().min(1).max(12).default(2),
    then: z.array(nested).default([]).describe('Steps about the stopped container, which they know as `clone`.'),
  }),
  watches: ({ image }) => [{ image }],
  run({ image, env, after, prints, exitCode, withinSeconds, then }, inspection) {
    const attempt = (tries: number): Promise<Outcome> =>
      judgeClone(inspection, image, { args: [], env, logged: then.length > 0 }, async (clone) => {
        if (after && !(await clone.until(() => hasLine(clone.output.both, after), OUTPUT_TIMEOUT_MS))) {
          return fail(
            `the line ${code(after)} before the stop`,
            describeOutput(clone.output.both),
            await (clone.ended
              ? causeOfEnd(clone.name, image, clone.output.both, inspection)
              : heldBackOutput(clone, inspection)),
          );
        }
        const [running] = await Promise.all([clone.inspect(), pause(inspection.sandbox, SETTLE_MS)]);
        if (clone.ended || !running.State.Running) {
          await clone.awaitEnd();
          return endedEarly(image, { args: [], env }, clone, inspection);
        }
        const seen = describeProcesses(running, await processesOf(inspection, running));

        const before = clone.output.both.length;
        const { status, frozen } = await stopWithin(inspection.sandbox, clone, running, withinSeconds);
        const found = (await clone.inspect()).State.ExitCode;
        const afterStop = clone.output.both.slice(before);

        if (found === KILLED && exitCode !== KILLED) {
          const expected = `it to exit within ${String(withinSeconds)} seconds of \`docker stop\``;
          return { ...fail(expected, 'it had to be killed', whyKilled(running, status, afterStop)), seen };
        }
        // A `sleep` runs on while the sandbox is frozen, so nobody can say whether this was in time.
        if (frozen && tries < MAX_TRIES) return attempt(tries + 1);
        if (prints && !hasLine(afterStop, prints))
          return {
            ...fail(
              `the line ${code(prints)} after \`docker stop\``,
              `${describeOutput(afterStop)}, and exited with code ${String(found)}`,
            ),
            seen,
          };
        if (found === exitCode) return stepsOnClone(then, clone, image, inspection);
        const advice =
          'That is 128 plus the number of SIGTERM, which a shell reports unless its handler ends with `exit 0`.';
        return fail(
          `exit code ${String(exitCode)}`,
          `it exited with code ${String(found)}`,
          found === 143 ? { id: 'exit-code-of-signal', advice } : undefined,
        );
      });
    return attempt(1);
  },
});

const stopSignalOf = ({ Config }: Pick<Container, 'Config'>): string =>
  (Config as { StopSignal?: string }).StopSignal ?? 'SIGTERM';

function describeProcesses(container: Container, processes: Process[]): string {
  const main = processes.find(({ pid }) => pid === container.State.Pid);
  const children = processes.filter(({ parent }) => parent === main?.pid).map(({ command }) => command);
  const command = code(main?.command ?? asTyped([container.Path, ...container.Args]));
  return `${code(stopSignalOf(container))} went to PID 1, ${command}${children.length > 0 ? `, which was running ${codeList(children)}` : ''}.`;
}

function whyKilled({ Path, Args, Config }: Container, status: string, afterStop: string): Mistake | undefined {
  const caught = /^SigCgt:\s*([0-9a-f]+)$/m.exec(status)?.[1];
  const signal = stopSignalOf({ Config });
  const number = SIGNALS[signal.toUpperCase().replace(/^SIG/, '')] ?? Number(signal);
  if (caught === undefined || !(Number.isInteger(number) && number >= 1 && number <= 64)) return undefined;

  const handled = (BigInt(`0x${caught}`) >> BigInt(number - 1)) & 1n;
  if (!handled && number !== SIGNALS.TERM) {
    return {
      id: 'other-stop-signal',
      advice: `The image's \`STOPSIGNAL\` makes \`docker stop\` send ${code(signal)}, and PID 1 has no handler for that.`,
    };
  }
  if (handled) {
    return afterStop.trim()
      ? {
          id: 'handler-does-not-exit',
          advice: 'The handler ran, and then the program carried on. Make the handler quick, and end it with `exit 0`.',
        }
      : {
          id: 'trap-waits-for-command',
          advice:
            'PID 1 has a handler, which was too slow or did not run. A shell runs it only after its foreground command ends, so put that command in the background with `&`, then `wait`.',
        };
  }
  if (isShellForm([Path, ...Args]) && /^Name:\s*sh$/m.test(status)) {
    return {
      id: 'shell-is-pid-1',
      advice:
        'The shell form made `/bin/sh -c` PID 1, and it does not pass SIGTERM on. Use the exec form: `CMD ["/path/to/program"]`.',
    };
  }
  return {
    id: 'no-signal-handler',
    advice:
      'PID 1 has no handler for SIGTERM, so the signal is ignored. In a shell script, set one with `trap`; in a wrapper, start the program with `exec`.',
  };
}
