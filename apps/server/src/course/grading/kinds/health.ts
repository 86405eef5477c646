import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { containerSchema } from '../fields.ts';
import type { Inspection } from '../inspection.ts';
import { runningContainer } from '../mistakes/not-running.ts';
import { describeProbe, missingProbe } from '../mistakes/health.ts';
import { describePorts } from '../mistakes/ports.ts';
import { code, fail, PASS, sentences, type Outcome } from '../outcome.ts';

const statusSchema = z.enum(['healthy', 'unhealthy']);

export const healthCheck = defineCheck({
  kind: 'health',
  fields: { container: containerSchema, status: statusSchema.default('healthy') },
  about: ({ container }) => [container],
  run: ({ container, status }, inspection) => judgeHealth(inspection, container, status),
});

export async function judgeHealth(
  inspection: Inspection,
  name: string,
  wanted: z.infer<typeof statusSchema>,
): Promise<Outcome> {
  const container = await runningContainer(inspection, name);
  if ('passed' in container) return container;
  const { Health } = container.State;
  const expected = `${code(name)} to be ${wanted}`;
  if (!Health || Health.Status === 'none') return fail(expected, 'it has no health check');
  if (Health.Status === wanted) return PASS;

  const output = Health.Log.at(-1)?.Output;
  const mistake = missingProbe(container);
  const refused = /refused/i.test(output ?? '') && (await describePorts(container, inspection));
  return {
    ...fail(expected, `it is ${code(Health.Status)}`, mistake),
    seen: sentences(describeProbe(container), refused),
    evidence: output,
    pending: !mistake,
  };
}
