import { join } from 'node:path';
import { SlipwayError } from '../../common/errors.ts';
import { nearest } from '../../common/text/suggest.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { noSolution } from '../testing/plan.ts';
import { loadSettled, type Settlement } from './settled.ts';
import { variantsOf, type Variant, type Variants } from './variants.ts';

/** Variants that share one sandbox if all goes well. There are several only if each of them should pass. */
export interface VariantGroup extends Pick<Variants, 'combine'> {
  /** With this group's own values and fault. */
  lesson: Lesson;
  /** The solution that they are made from. */
  solution: string;
  variants: Variant[];
  settled: Settlement[];
}

export interface VariantPlan {
  groups: VariantGroup[];
  /** The entries of variants.yaml that name no variant. */
  unmatched: { variant: string; problem: string }[];
  /** What the author should know, although nothing is wrong. */
  notes: string[];
}

const oddValuesOf = ({ values }: Lesson): string[] =>
  Object.entries(values)
    .filter(([, kind]) => Array.isArray(kind) && kind.some((choice) => !/^[a-z\d][\w.-]*$/i.test(choice)))
    .map(([name]) => name);

/** Everything that `lessons test --mutate` tries. */
export async function planVariants(course: Lesson, seed: string): Promise<VariantPlan> {
  const settled = await loadSettled(course.folder);
  const groups: VariantGroup[] = [];
  const notes: string[] = [];

  for (const fault of course.checks.length === 0 ? [] : course.faults.length > 0 ? course.faults : [undefined]) {
    const suffix = fault === undefined ? '' : ` (${fault})`;
    // The values of the `solution` trial, so that a variant differs from that trial in nothing else.
    const lesson = course.forAttempt({ seed: `${seed} solution${suffix}`, fault });
    const { own, faults } = lesson.source;
    const { solution, folder } = [faults.get(fault ?? ''), own].find((layer) => layer?.solution !== undefined) ?? own;
    if (solution === undefined) throw noSolution(course, fault);

    const { variants, combine, unreadLine } = variantsOf(solution, suffix, oddValuesOf(lesson));
    if (unreadLine !== undefined) {
      const place = `${join(folder, 'solution.sh')}:${String(unreadLine)}`;
      notes.push(`${place}: Slipway cannot read this for certain, so no variant changes this line or a later one.`);
    }
    // A settled variant is expected to fail, and would take the others with it.
    const together = variants.filter(
      ({ name, expectation }) => expectation === 'pass' && !settled.some(({ variant }) => variant === name),
    );
    const alone = variants.filter((variant) => !together.includes(variant)).map((variant) => [variant]);
    for (const some of [together, ...alone].filter(({ length }) => length > 0))
      groups.push({ lesson, solution, variants: some, combine, settled });
  }

  const names = groups.flatMap(namesIn);
  const unmatched = settled
    .filter(({ variant }) => !names.includes(variant))
    .map(({ variant, place }) => {
      const similar = nearest(variant, names);
      const remedy = similar
        ? `did you mean "${similar}"?`
        : 'remove the entry, or copy the name from `lessons test --mutate`';
      return { variant, problem: `${place}: no variant is named "${variant}"; ${remedy}` };
    });
  return { groups, unmatched, notes };
}

const namesIn = ({ variants, combine }: VariantGroup): string[] =>
  [...variants, ...(variants.length > 1 ? [combine(variants)] : [])].map(({ name }) => name);

/** Throws for all that is wrong with a lesson's variants.yaml and can be seen without a sandbox. */
export async function checkSettled(lesson: Lesson): Promise<void> {
  if ((await loadSettled(lesson.folder)).length === 0) return;
  const { unmatched } = await planVariants(lesson, '');
  if (unmatched.length > 0) throw new SlipwayError(unmatched.map(({ problem }) => problem).join('\n'), 'invalid');
}

export function onlyVariants(groups: VariantGroup[], prefixes: string[]): VariantGroup[] {
  const isChosen = ({ name }: Variant): boolean => prefixes.some((prefix) => name.startsWith(prefix));
  const chosen = groups
    .map((group) => {
      const whole = group.combine(group.variants);
      if (group.variants.every(isChosen) || (group.variants.length > 1 && isChosen(whole))) return group;
      // Some of the changes show nothing about an entry for all of them.
      const settled = group.settled.filter(({ variant }) => variant !== whole.name);
      return { ...group, variants: group.variants.filter(isChosen), settled };
    })
    .filter(({ variants }) => variants.length > 0);
  if (chosen.length > 0 || groups.length === 0) return chosen;
  throw new SlipwayError(
    `No variant's name starts with ${prefixes.join(' or ')}. Each starts with "with " if it should pass, and with "without " if it should fail.`,
    'invalid',
  );
}
