import type { VariantGroup } from './plan.ts';
import { describeSurprise } from './surprise.ts';
import type { VariantOutcome } from './try-variant.ts';
import type { Variant } from './variants.ts';

export interface VariantResult {
  name: string;
  /** Undefined if there is nothing for the author to do. */
  problem?: string;
  warning?: string;
  /** The author's reason, for a surprise that is no fault. */
  settled?: string;
}

function resultOf(group: VariantGroup, variant: Variant, outcome: VariantOutcome): VariantResult {
  const { name, expectation } = variant;
  const entry = group.settled.find((one) => one.variant === name);
  if (outcome.kind === 'surprise' && entry) return { name, settled: entry.reason };
  if (outcome.kind !== 'expected') return { name, problem: describeSurprise(group, variant, outcome) };
  // A script that was cut short does not show that the entry is out of date.
  if (!entry || outcome.warning) return { name, warning: outcome.warning };
  const now = expectation === 'pass' ? 'passes' : 'fails';
  return { name, problem: `${entry.place}: this variant now ${now}, as it should; remove the entry` };
}

/** Tries a group's variants all at once, and one by one only if that fails. */
export async function runVariantGroup(
  group: VariantGroup,
  attempt: (variant: Variant) => Promise<VariantOutcome>,
  report: (result: VariantResult) => void,
): Promise<void> {
  const { variants, combine, settled } = group;
  const whole = variants.length > 1 ? combine(variants) : undefined;
  const together = whole && (await attempt(whole));

  let explained = false;
  for (const variant of variants) {
    const outcome = together?.kind === 'expected' ? together : await attempt(variant);
    explained ||= outcome.kind !== 'expected';
    report(resultOf(group, variant, outcome));
  }
  if (!whole || !together || explained) return;
  if (together.kind !== 'expected' || settled.some(({ variant }) => variant === whole.name))
    report(resultOf(group, whole, together));
}
