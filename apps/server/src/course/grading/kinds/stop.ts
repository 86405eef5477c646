import { z } from 'zod';
import { pause } from '../../../runtime/sandbox/sandbox-time.ts';
import {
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
import { complaintIn, quotedLine } from '../excerpt.ts';
import { imageNameSchema, textMapSchema } from '../fields.ts';
import { describeProcesses, whyKilled } from '../mistakes/signals.ts';
import { code, fail, sentences, type Outcome } from '../outcome.ts';
import { processesOf } from '../probes/processes.ts';
import { stopWithin } from '../probes/timed-stop.ts';

// Long enough for a handler that is set just after the ready line, and short enough to catch a `sleep` near its start.
const SETTLE_MS = 300;
// After that many freezes, the learner gets the benefit of the doubt.
const MAX_TRIES = 3;
const KILLED = 137;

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
        const complaint = complaintIn(clone.output.both);
        const seen = sentences(
          describeProcesses(running, await processesOf(inspection, running)),
          complaint && `It had printed ${quotedLine(complaint)}.`,
        );

        const before = clone.output.both.length;
        const { status, frozen } = await stopWithin(inspection.sandbox, clone, running, withinSeconds);
        const found = (await clone.inspect()).State.ExitCode;
        const afterStop = clone.output.both.slice(before);

        if (found === KILLED && exitCode !== KILLED) {
          const expected = `it to exit within ${String(withinSeconds)} seconds of \`docker stop\``;
          return {
            ...fail(
              expected,
              'it had to be killed',
              whyKilled(running, status, prints === undefined ? afterStop.trim() !== '' : hasLine(afterStop, prints)),
            ),
            seen,
          };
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
