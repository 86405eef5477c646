import { z } from 'zod';
import { asTyped } from '../behaviour/clone-steps.ts';
import { judgeProgram, orSuccess, programFields } from '../behaviour/program.ts';
import { defineCheck } from '../check.ts';
import { commandSchema, containerSchema } from '../fields.ts';
import { runningContainer } from '../mistakes/not-running.ts';
import { code, type Outcome } from '../outcome.ts';
import { execIn } from '../probes/exec.ts';
import { retryWhilePending } from '../retry.ts';

export const execCheck = defineCheck({
  kind: 'exec',
  fields: {
    container: containerSchema,
    command: commandSchema,
    user: z.string().optional(),
    patient: z.boolean().default(false).describe('Try again for some seconds. The command must be safe to repeat.'),
    ...programFields,
  },
  watches: ({ container }) => [{ container }],
  about: ({ container }) => [container],
  async run({ container: name, command, user, patient, ...asked }, inspection) {
    const container = await runningContainer(inspection, name);
    if ('passed' in container) return container;
    const spec = orSuccess(asked);
    const attempt = async (): Promise<Outcome> =>
      judgeProgram(
        spec,
        `${code(asTyped(command))} in ${code(name)}`,
        await execIn(inspection, container, command, user),
      );
    return retryWhilePending(inspection.sandbox, attempt, ({ passed }) => patient && !passed);
  },
});
