import { z } from 'zod';
import { didYouMean } from '../text/suggest.ts';
import type { Check } from './check.ts';
import { containerCheck } from './kinds/container.ts';
import { eventCheck } from './kinds/event.ts';
import { fileCheck } from './kinds/file.ts';
import { httpCheck } from './kinds/http.ts';
import { imageCheck } from './kinds/image.ts';
import { mountCheck } from './kinds/mount.ts';
import { networkCheck } from './kinds/network.ts';
import { portCheck } from './kinds/port.ts';
import { reachCheck } from './kinds/reach.ts';
import { runCheck } from './kinds/run.ts';
import { staysUpCheck } from './kinds/stays-up.ts';
import { stopCheck } from './kinds/stop.ts';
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
  runCheck,
  staysUpCheck,
  stopCheck,
];

export const checkKindNames = kinds.map(({ name }) => name);

const checkSchema = z.discriminatedUnion('kind', kinds.map(({ schema }) => schema) as unknown as [z.ZodObject], {
  error: ({ input }) => {
    const kind = z.object({ kind: z.string() }).safeParse(input).data?.kind;
    return kind
      ? `unknown check \`${kind}\`; ${didYouMean(kind, checkKindNames)}`
      : `a check needs a \`kind\`: one of ${checkKindNames.join(', ')}`;
  },
}) as unknown as z.ZodType<Check>;

/** The content of a lesson's checks.yaml. */
export const checksFileSchema = z.strictObject({ checks: z.array(checkSchema).min(1) }).check((context) => {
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
});
