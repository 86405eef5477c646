import type { Edit } from '../../course/grading/mistakes/syntax/correct.ts';
import { extraContainers, failedBuildFirst, wrongContainerFirst } from './detours.ts';
import { applyEdits, type Omission } from './edits.ts';
import { omitFromFile } from './omit-from-files.ts';
import { omitOptions } from './omit-options.ts';
import { omitSteps, stepsThatMatter } from './omit-steps.ts';
import { longOptions, mounts, reversedOptions, swappedCommands } from './rewrites.ts';
import { readScript, type Script, type Statement } from './statements.ts';
import { writtenFile } from './written-file.ts';

/** A solution with something changed. */
export interface Variant {
  name: string;
  /** With its placeholders not yet filled in, so that neither it nor its name depends on an attempt. */
  script: string;
  expectation: 'pass' | 'fail';
}

/** Reads a solution, or what an earlier change has made of it. */
type Reader = (text: string) => Script;

// In the order in which they are combined. The detours come last, so that their own lines are not rewritten.
const HARMLESS_CHANGES: [name: string, change: (script: Script) => Edit[]][] = [
  ['with independent commands swapped', swappedCommands],
  ['with `--mount` for `-v`', mounts],
  ['with long options', longOptions],
  ['with options in reverse order', reversedOptions],
  ['with a wrong container made and removed first', wrongContainerFirst],
  ['with a failed build first', failedBuildFirst],
  ['with extra containers', extraContainers],
];

export const ALL_AT_ONCE = 'with all harmless changes at once';

export interface Variants {
  variants: Variant[];
  /** One variant with the changes of several that should pass. */
  combine: (parts: Variant[]) => Variant;
  /** The first line that could not be read, if there is one. */
  unreadLine: number | undefined;
}

/** Leaves alone each command that holds one of these values, which the shell may read as more than part of a word. */
const readerAvoiding =
  (oddValues: string[]): Reader =>
  (text) => {
    const script = readScript(text);
    const isOdd = ({ commands }: Statement): boolean =>
      commands.some(({ words }) => words.some(({ raw }) => oddValues.some((name) => raw.includes(`{{${name}}}`))));
    const statements = script.statements.map((one): Statement => (isOdd(one) ? { ...one, shape: 'compound' } : one));
    return { ...script, statements };
  };

function omissionsIn(script: Script): Omission[] {
  const parts = new Map(
    stepsThatMatter(script).map((step) => {
      const file = writtenFile(script, step);
      return [step, file ? omitFromFile(file) : omitOptions(step)];
    }),
  );
  // If the exercise fails without one part of a step, it fails without the whole step.
  const steps = omitSteps(script, (step) => parts.get(step)?.length !== 0);
  return [...steps, ...[...parts.values()].flat()].sort((a, b) => a.edit.start - b.edit.start);
}

/** Drops a variant whose script an earlier one has, and numbers those that have the same name. */
function distinct(variants: Variant[]): Variant[] {
  return variants
    .filter(({ script }, index) => variants.findIndex((other) => other.script === script) === index)
    .map((variant, index, all) => {
      const earlier = all.slice(0, index).filter(({ name }) => name === variant.name).length;
      return earlier === 0 ? variant : { ...variant, name: `${variant.name} #${String(earlier + 1)}` };
    });
}

/** Every variant of a solution. `suffix` ends each name, and `oddValues` names the values that are not plain words. */
export function variantsOf(solution: string, suffix = '', oddValues: string[] = []): Variants {
  const read = readerAvoiding(oddValues);
  const script = read(solution);
  const { text, unreadFrom } = script;
  const harmless = HARMLESS_CHANGES.map(([name, change]): Variant => ({
    name,
    script: applyEdits(text, change(script)),
    expectation: 'pass',
  }));
  const lacking = omissionsIn(script).map(({ what, edit }): Variant => ({
    name: `without ${what}`,
    script: applyEdits(text, [edit]),
    expectation: 'fail',
  }));
  return {
    variants: distinct([...harmless, ...lacking].filter((variant) => variant.script !== text)).map((variant) => ({
      ...variant,
      name: variant.name + suffix,
    })),
    combine: (parts) => ({
      name: ALL_AT_ONCE + suffix,
      script: HARMLESS_CHANGES.filter(([name]) => parts.some((part) => part.name === name + suffix)).reduce(
        (changed, [, change]) => applyEdits(changed, change(read(changed))),
        text,
      ),
      expectation: 'pass',
    }),
    unreadLine: unreadFrom === undefined ? undefined : text.slice(0, unreadFrom).split('\n').length,
  };
}
