import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { PASS, type Outcome } from '../outcome.ts';
import { runSteps } from '../retry.ts';
import { watchesOf } from './all.ts';

export const anyCheck = defineCheck({
  kind: 'any',
  fields: (nested) => ({
    of: z.array(nested).min(2).describe('Conditions, tried in order until one holds. A failure is that of the last.'),
  }),
  watches: ({ of }) => watchesOf(of),
  parts: ({ of }) => of.slice(-1),
  async run({ of }, inspection) {
    let outcome: Outcome = PASS;
    for (const condition of of) {
      outcome = await (condition.watches ? runSteps([condition], inspection) : condition.run(inspection));
      if (outcome.passed) break;
    }
    return outcome;
  },
});
