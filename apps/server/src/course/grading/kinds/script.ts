import { Writable } from 'node:stream';
import { z } from 'zod';
import { judgeProgram, orSuccess, programFields } from '../behaviour/program.ts';
import { defineCheck } from '../check.ts';
import { linesOf } from '../excerpt.ts';
import { fail, plain } from '../outcome.ts';
import { runSteps } from '../retry.ts';

// Checks read the end of what a script prints.
const KEPT_CHARACTERS = 256 * 1024;
// A sentence that quotes one line of output.
const MAX_FINDING_CHARACTERS = 400;

export const scriptCheck = defineCheck({
  kind: 'script',
  fields: (nested) => ({
    run: z.string().min(1).describe('Bash, run as the learner in the workspace.'),
    subject: z.string().min(1).describe('What it runs, in words that follow "Expected".'),
    expected: z.string().optional().describe('Words to follow the subject. If it fails, its last line follows "but".'),
    files: z.array(z.string()).default([]).describe("The learner's files that it is about. An edit voids the result."),
    seconds: z.int().min(1).max(180).default(90),
    ...programFields,
    then: z.array(nested).default([]).describe('Steps about what it has left.'),
  }),
  watches: ({ files }) => files.map((file) => ({ file })),
  async run({ run, subject, expected, seconds, then, ...asked }, inspection) {
    const output = { stdout: '', both: '' };
    const keep = (...names: (keyof typeof output)[]): Writable =>
      new Writable({
        write(chunk: Buffer, _encoding, done): void {
          for (const name of names) output[name] = (output[name] + chunk.toString()).slice(-KEPT_CHARACTERS);
          done();
        },
      });
    // On standard input, so that it is never a file or a command line that the learner can read.
    const { exitCode, timedOut } = await inspection.sandbox.run(
      ['/bin/bash', '-c', 'eval "$(/.slipway/busybox cat)" </dev/null'],
      {
        input: run,
        timeoutMs: seconds * 1000,
        pipeTo: { stdout: keep('stdout', 'both'), stderr: keep('both') },
      },
    );
    if (expected !== undefined && (exitCode !== 0 || timedOut)) {
      // It holds what the learner's program printed.
      const finding = plain(linesOf(output.stdout).at(-1) ?? 'it failed').slice(0, MAX_FINDING_CHARACTERS);
      return {
        ...fail(`${subject} ${expected}`, timedOut ? 'it did not end in time' : finding),
        evidence: output.both,
      };
    }
    const spec = orSuccess(asked);
    const outcome = judgeProgram(spec, subject, { ...output, exitCode: timedOut ? undefined : exitCode });
    return outcome.passed ? runSteps(then, inspection) : outcome;
  },
});
