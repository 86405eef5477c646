import { stringify } from 'yaml';
import type { VariantGroup } from './plan.ts';
import { variantsFileOf } from './settled.ts';
import type { VariantOutcome } from './try-variant.ts';
import type { Variant } from './variants.ts';

/** The lines that only the solution has, marked `-`, and then those that only the variant has, marked `+`. */
function changedLines(solution: string, variant: string): string[] {
  const [lines, added] = [solution.trimEnd().split('\n'), variant.trimEnd().split('\n')];
  // The common end goes first, so that a line that was left out is not matched with a later copy of it.
  while (lines.length > 0 && lines.at(-1) === added.at(-1)) for (const side of [lines, added]) side.pop();
  const removed: string[] = [];
  let from = 0;
  for (const line of lines) {
    const at = added.indexOf(line, from);
    if (at < 0) removed.push(line);
    else added.splice((from = at), 1);
  }
  return [...removed.map((line) => `- ${line}`), ...added.map((line) => `+ ${line}`)];
}

const ADVICE = {
  fail: 'If the exercise asks for this, add a check for it or make one stricter. If nothing needs it, remove it from the solution.',
  pass: 'If the solution itself passes, a check is too narrow: make it accept this answer too.',
  unchecked:
    'A learner who does this gets no verdict. If it happens again, make the check fail with a message instead, or make it wait for another check with `needs`.',
};

/** Says what went wrong, what was changed, and what the author can do. */
export function describeSurprise(
  { lesson, solution }: VariantGroup,
  { name, script, expectation }: Variant,
  { kind, problem, output }: Exclude<VariantOutcome, { kind: 'expected' }>,
): string {
  const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
  const entry = stringify([{ variant: name, reason: '' }], { lineWidth: 0 }).trimEnd();
  // The output of a script that has passed explains nothing.
  const printed = (kind === 'surprise' && expectation === 'fail') || !output.trim() ? [] : output.trimEnd().split('\n');
  return [
    problem,
    'The change to the solution:',
    ...indented(changedLines(solution, script)),
    ...(printed.length > 0 ? ['The end of its output:', ...indented(printed)] : []),
    ...(kind === 'unchecked'
      ? [ADVICE.unchecked]
      : [
          ADVICE[expectation],
          `If the verdict is right, give the reason under \`settled:\` in ${variantsFileOf(lesson.folder)}:`,
          ...indented(entry.split('\n')),
        ]),
  ].join('\n');
}
