import { z } from 'zod';
import { didYouMean } from '../../common/text/suggest.ts';
import type { Check, ConditionSchema } from './check.ts';
import { allCheck } from './kinds/all.ts';
import { anyCheck } from './kinds/any.ts';
import { buildCheck } from './kinds/build.ts';
import { cacheCheck } from './kinds/cache.ts';
import { cloneCheck } from './kinds/clone.ts';
import { composeFileCheck } from './kinds/compose-file.ts';
import { composeCheck } from './kinds/compose.ts';
import { containerCheck } from './kinds/container.ts';
import { crashCheck } from './kinds/crash.ts';
import { danglingCheck } from './kinds/dangling.ts';
import { envCheck } from './kinds/env.ts';
import { eventCheck } from './kinds/event.ts';
import { execCheck } from './kinds/exec.ts';
import { fileCheck } from './kinds/file.ts';
import { healthProbeCheck } from './kinds/health-probe.ts';
import { healthCheck } from './kinds/health.ts';
import { httpCheck } from './kinds/http.ts';
import { imageCheck } from './kinds/image.ts';
import { inspectCheck } from './kinds/inspect.ts';
import { leftoversCheck } from './kinds/leftovers.ts';
import { limitsCheck } from './kinds/limits.ts';
import { logsCheck } from './kinds/logs.ts';
import { mountCheck } from './kinds/mount.ts';
import { networkCheck } from './kinds/network.ts';
import { nodeCheck } from './kinds/node.ts';
import { portCheck } from './kinds/port.ts';
import { privilegesCheck } from './kinds/privileges.ts';
import { processCheck } from './kinds/process.ts';
import { pushedCheck } from './kinds/pushed.ts';
import { reachCheck } from './kinds/reach.ts';
import { restartPolicyCheck } from './kinds/restart-policy.ts';
import { runCheck } from './kinds/run.ts';
import { scriptCheck } from './kinds/script.ts';
import { secretCheck } from './kinds/secret.ts';
import { serviceCheck } from './kinds/service.ts';
import { sizeCheck } from './kinds/size.ts';
import { startOrderCheck } from './kinds/start-order.ts';
import { staysUpCheck } from './kinds/stays-up.ts';
import { stopCheck } from './kinds/stop.ts';
import { survivesCheck } from './kinds/survives.ts';
import { volumeCheck } from './kinds/volume.ts';

const kinds = [
  containerCheck,
  imageCheck,
  volumeCheck,
  mountCheck,
  networkCheck,
  portCheck,
  reachCheck,
  fileCheck,
  httpCheck,
  eventCheck,
  envCheck,
  inspectCheck,
  logsCheck,
  processCheck,
  limitsCheck,
  privilegesCheck,
  restartPolicyCheck,
  healthCheck,
  composeCheck,
  composeFileCheck,
  startOrderCheck,
  serviceCheck,
  nodeCheck,
  pushedCheck,
  sizeCheck,
  leftoversCheck,
  danglingCheck,
  allCheck,
  anyCheck,
  runCheck,
  staysUpCheck,
  stopCheck,
  buildCheck,
  cacheCheck,
  secretCheck,
  cloneCheck,
  execCheck,
  crashCheck,
  survivesCheck,
  healthProbeCheck,
  scriptCheck,
];

export const checkKindNames = kinds.map(({ name }) => name);

function oneOfTheKinds<T>(schemas: z.ZodType<T>[]): z.ZodType<T> {
  return z.discriminatedUnion('kind', schemas as unknown as [z.ZodObject], {
    error: ({ input }) => {
      const kind = z.object({ kind: z.string() }).safeParse(input).data?.kind;
      return kind
        ? `unknown check \`${kind}\`; ${didYouMean(kind, checkKindNames)}`
        : `a check needs a \`kind\`: one of ${checkKindNames.join(', ')}`;
    },
  }) as unknown as z.ZodType<T>;
}

const nested: ConditionSchema = z.lazy(() => stepSchema);
const schemas = kinds.map((kind) => kind.schemas(nested));
export const stepSchema = oneOfTheKinds(schemas.map(({ step }) => step));
const checkSchema: z.ZodType<Check> = oneOfTheKinds(schemas.map(({ check }) => check));

const rebuildSchema = z
  .strictObject({
    run: z.string().default('').describe("Commands that make the answer again from the learner's files."),
    checks: z.array(z.string()).min(1).optional().describe('The checks that follow from the files. All by default.'),
  })
  .describe('In an assignment, these checks must also pass in a clean sandbox.');

/** The content of a lesson's checks.yaml. */
export const checksFileSchema = z
  .strictObject({ checks: z.array(checkSchema).min(1), rebuild: rebuildSchema.optional() })
  .check((context) => {
    if (context.issues.length > 0) return;
    const earlier: string[] = [];
    for (const [index, { id, needs }] of context.value.checks.entries()) {
      const object = (field: string, message: string): void => {
        context.issues.push({ code: 'custom', input: id, path: ['checks', index, field], message });
      };
      if (earlier.includes(id)) object('id', `two checks have the id \`${id}\`; rename one`);
      for (const need of needs.filter((other) => !earlier.includes(other))) {
        object(
          'needs',
          `\`${need}\` is not an earlier check; ${earlier.length > 0 ? didYouMean(need, earlier) : 'move it up'}`,
        );
      }
      earlier.push(id);
    }
    for (const id of context.value.rebuild?.checks?.filter((other) => !earlier.includes(other)) ?? []) {
      const message = `\`${id}\` is not a check; ${didYouMean(id, earlier)}`;
      context.issues.push({ code: 'custom', input: id, path: ['rebuild', 'checks'], message });
    }
  });
