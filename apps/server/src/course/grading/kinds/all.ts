import { z } from 'zod';
import { defineCheck, watchesOn, type Condition, type Watch } from '../check.ts';
import { PASS } from '../outcome.ts';
import { runSteps } from '../retry.ts';

/** A group of conditions is a behaviour check if one of them is. */
export const watchesOf = (conditions: Condition[]): Watch[] | undefined =>
  conditions.some(({ watches }) => watches)
    ? conditions.flatMap(
        ({ watches, machine, about = [] }) =>
          watches ??
          watchesOn(
            machine,
            about.map((name) => ({ stateOf: name })),
          ),
      )
    : undefined;

export const allCheck = defineCheck({
  kind: 'all',
  fields: (nested) => ({ of: z.array(nested).min(1).describe('Conditions, tried in order up to the first failure.') }),
  watches: ({ of }) => watchesOf(of),
  parts: ({ of }) => of,
  async run({ of }, inspection) {
    if (of.some(({ watches }) => watches)) return runSteps(of, inspection);
    for (const condition of of) {
      const outcome = await condition.run(inspection);
      if (!outcome.passed) return outcome;
    }
    return PASS;
  },
});
