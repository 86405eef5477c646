import { z } from 'zod';
import { complaintIn, quotedLine, tellingLine } from '../excerpt.ts';
import { numeric, scalarSchema } from '../fields.ts';
import { mistakeInOutput } from '../mistakes/catalogue/in-output.ts';
import { fail, type Outcome } from '../outcome.ts';
import type { ProgramResult } from '../probes/exec.ts';
import { asksOfText, judgeText, textFields } from '../text.ts';

/** What a check can ask of a program that it runs. */
export const programFields = {
  prints: scalarSchema.optional().describe('Its whole output, leaving aside space at either end.'),
  ...textFields,
  exitCode: z
    .union([numeric(z.int()), z.literal('failure')])
    .optional()
    .describe('`failure` is any code but 0.'),
};

type ProgramSpec = z.infer<z.ZodObject<typeof programFields>>;

/** A program that is asked nothing else must succeed. */
export function orSuccess(asked: ProgramSpec): ProgramSpec {
  return asksOfText({ ...asked, whole: asked.prints }) ? asked : { ...asked, exitCode: asked.exitCode ?? 0 };
}

export function judgeProgram(spec: ProgramSpec, subject: string, ran: ProgramResult): Outcome {
  const { exitCode, stdout, both } = ran;
  const explained = (outcome: Outcome): Outcome =>
    outcome.passed ? outcome : { ...outcome, mistake: mistakeInOutput(both), evidence: both };
  const ending =
    exitCode === undefined
      ? 'it did not end in time'
      : `it exited with code ${String(exitCode)}${both.trim() ? ` after printing ${quotedLine(tellingLine(both))}` : ''}`;

  if (spec.exitCode !== undefined && !(spec.exitCode === 'failure' ? exitCode : exitCode === spec.exitCode)) {
    const wanted =
      spec.exitCode === 'failure'
        ? 'to fail'
        : spec.exitCode === 0
          ? 'to succeed'
          : `to exit with code ${String(spec.exitCode)}`;
    return explained(fail(`${subject} ${wanted}`, ending));
  }
  // A question about the whole output leaves warnings aside, unless they are all that there is and something is asked for.
  const asksOfWhole = (spec.prints ?? spec.lines ?? spec.json) !== undefined;
  const outcome = judgeText(
    { ...spec, whole: spec.prints },
    subject,
    asksOfWhole && (stdout !== '' || spec.prints === '') ? stdout : both,
    'print',
  );
  const crashed = !outcome.passed && exitCode && spec.exitCode === undefined && both.trim().includes('\n');
  if (outcome.passed) return outcome;
  if (crashed || exitCode === undefined)
    return explained({ ...outcome, found: crashed ? ending : `${outcome.found}, and did not end` });
  const complaint = complaintIn(both);
  const unshown = complaint !== undefined && !outcome.found.includes(complaint.slice(0, 40));
  return explained(unshown ? { ...outcome, seen: `It also printed ${quotedLine(complaint)}.` } : outcome);
}
