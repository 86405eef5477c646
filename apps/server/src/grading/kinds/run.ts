import { randomInt } from 'node:crypto';
import type Docker from 'dockerode';
import { z } from 'zod';
import { defineCheck, imageNameSchema } from '../check.ts';
import { isShellForm } from '../mistakes/images.ts';
import { code, fail, PASS, type Mistake } from '../outcome.ts';
import { commandLine, describeOutput, judgeClone, OUTPUT_TIMEOUT_MS } from '../probes/behaviour.ts';

const RANDOM = '{{random}}';

export const runCheck = defineCheck({
  kind: 'run',
  fields: {
    image: imageNameSchema,
    cases: z
      .array(z.strictObject({ args: z.array(z.string()).default([]), prints: z.string() }))
      .min(1)
      .max(5)
      .describe(
        `Each is a \`docker run\` and its whole output. ${RANDOM} stands for a word that no learner can foresee.`,
      ),
  },
  probedImage: ({ image }) => image,
  async run({ image, cases }, inspection) {
    for (const template of cases) {
      const word = randomWord();
      const args = template.args.map((arg) => arg.replaceAll(RANDOM, word));
      const prints = template.prints.replaceAll(RANDOM, word).trimEnd();

      const outcome = await judgeClone(inspection, image, args, async (clone, { Config }) => {
        await clone.until(() => clone.ended, OUTPUT_TIMEOUT_MS);
        // A terminal shows both streams alike, so either may carry the answer.
        const printed = (clone.output.stdout || clone.output.stderr).trimEnd();
        if (printed === prints) return PASS;
        return fail(
          `${commandLine(image, args)} to print ${code(prints)}`,
          describeOutput(printed),
          recognise(Config, args, printed, prints),
        );
      });
      if (!outcome.passed) return outcome;
    }
    return PASS;
  },
});

/** Reads like a name, and is one of about twenty million. */
function randomWord(): string {
  const pick = (letters: string): string => letters.charAt(randomInt(letters.length));
  const word = Array.from({ length: 4 }, () => pick('bdfgklmnprstvz') + pick('aeiou')).join('');
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function recognise(
  { Entrypoint, Cmd }: Docker.ImageInspectInfo['Config'],
  args: string[],
  printed: string,
  wanted: string,
): Mistake | undefined {
  const entrypoint = [Entrypoint ?? []].flat();
  const defaults = (Cmd as string[] | null) ?? [];
  const script =
    entrypoint.length === 3 && /\/?(ba)?sh$/.test(entrypoint[0] ?? '') && entrypoint[1] === '-c'
      ? entrypoint[2]
      : undefined;
  if (script !== undefined && /\$\{?[1@*]/.test(script)) {
    return {
      id: 'first-argument-is-zero',
      advice:
        'After `sh -c SCRIPT`, the first argument becomes `$0`, not `$1`. Leave the shell out: `ENTRYPOINT ["program", "argument"]`.',
    };
  }
  if (script !== undefined && !/\$\{?0/.test(script)) {
    return {
      id: 'shell-form-entrypoint',
      advice:
        'An `ENTRYPOINT` that goes through `sh -c`, as the shell form does, ignores `CMD` and every argument. Name the program itself: `ENTRYPOINT ["program", "argument"]`.',
    };
  }
  if (args.length === 0 && entrypoint.length > 0 && isShellForm(defaults)) {
    return {
      id: 'shell-form-cmd',
      advice:
        'A shell-form `CMD` reaches the entrypoint with `/bin/sh -c` in front. Use the exec form: `CMD ["argument"]`.',
    };
  }
  if (/\$\{?\w/.test(printed)) {
    return { id: 'exec-form-has-no-shell', advice: 'The exec form starts no shell, so nothing expands `$` variables.' };
  }
  if (entrypoint.length === 0) return undefined;
  if (args.length === 0 && defaults.length === 0 && wanted.startsWith(printed)) {
    return {
      id: 'no-default-argument',
      advice: 'The image has no `CMD`, which is where the default arguments for `ENTRYPOINT` go.',
    };
  }
  const [first] = args;
  if (
    first !== undefined &&
    defaults.length === 0 &&
    printed.endsWith(first) &&
    printed.startsWith(wanted.replace(first, ''))
  ) {
    return {
      id: 'default-in-entrypoint',
      advice: 'Arguments are added after all of `ENTRYPOINT`. Move the part that they should replace into `CMD`.',
    };
  }
  return undefined;
}
