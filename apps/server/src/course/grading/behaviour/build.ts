import { posix } from 'node:path';
import { z } from 'zod';
import { statusOf } from '../../../common/errors.ts';
import { shellWord } from '../../../common/text/shell-word.ts';
import { archiveOf } from '../../../runtime/images/sources.ts';
import { TOOLBOX } from '../../../runtime/sandbox/commands.ts';
import { quotedLine } from '../excerpt.ts';
import { textMapSchema } from '../fields.ts';
import type { Inspection } from '../inspection.ts';
import { errorLineIn, failedStepIn } from '../mistakes/builds.ts';
import { mistakeInOutput } from '../mistakes/catalogue/in-output.ts';
import { diagnoseRun, mistakeOf } from '../mistakes/diagnose.ts';
import { code, fail, type Failure, type Outcome } from '../outcome.ts';
import { historyOf, type Image } from '../probes/image-layers.ts';
import { EngineTimeoutError } from '../verdict.ts';

// In sandbox time. An install from the gateway takes seconds, and a whole room checking at once makes that minutes.
const BUILD_TIMEOUT_MS = 180_000;

// BuildKit and its client give each other some seconds by the wall clock. A failed `RUN` is quoted, and never matches.
const GAVE_UP = /^ERROR: [^"\n]*(no active session|context deadline exceeded|context canceled)/m;

/** How to build. Paths start at the workspace. */
export const buildFields = {
  context: z.string().default('.'),
  dockerfile: z.string().optional().describe("The context's own Dockerfile by default."),
  target: z.string().optional(),
  args: textMapSchema.describe('Build arguments.'),
  secrets: textMapSchema.describe('Build secrets: the value of each id.'),
};

export interface BuildSpec extends z.infer<z.ZodObject<typeof buildFields>> {
  /** Files to replace, and to add text to. With either, a copy of the workspace is built. */
  write?: Record<string, string>;
  append?: Record<string, string>;
  /** The values of `args` are a check's test, and not those that the learner should build with. */
  withOwnValues?: boolean;
}

export interface BuildResult {
  /** Undefined if the build failed. */
  image: Image | undefined;
  log: string;
}

type Builder = 'buildkit' | 'classic';

/** The builder whose cache has this image. The two keep separate ones. */
export async function builderOf(inspection: Inspection, image: Image): Promise<Builder> {
  const last = (await historyOf(inspection, image)).at(-1);
  // A commit has a parent too, and no step of a builder.
  const classic =
    image.Parent !== '' &&
    /^(\|\d+ .*)?\/bin\/sh -c /s.test(last?.recorded ?? '') &&
    image.Config.Image.startsWith('sha256:');
  return classic ? 'classic' : 'buildkit';
}

function optionsOf({ dockerfile, target, args }: BuildSpec): string[] {
  return [
    ...(dockerfile ? ['-f', dockerfile] : []),
    ...(target ? ['--target', target] : []),
    ...Object.entries(args).flatMap(([name, value]) => ['--build-arg', `${name}=${value}`]),
  ];
}

/** The command as a learner would type it. */
export function buildCommand(spec: BuildSpec): string {
  const secrets = Object.keys(spec.secrets).map((id) => `--secret id=${id},…`);
  return code(['docker build', ...optionsOf(spec), ...secrets, spec.context].join(' '));
}

export async function buildFailure(inspection: Inspection, spec: BuildSpec, log: string): Promise<Failure> {
  const secrets = Object.keys(spec.secrets).flatMap((id) => ['--secret', `id=${id}`]);
  const command = ['docker', 'build', ...optionsOf(spec), ...secrets, spec.context].map(shellWord).join(' ');
  const diagnosis = await diagnoseRun(command, log, inspection);
  const failure = fail(
    `${buildCommand(spec)} to succeed`,
    `it stopped with ${quotedLine(errorLineIn(log))}`,
    diagnosis ? mistakeOf(diagnosis) : mistakeInOutput(log),
  );
  const step = failedStepIn(log);
  return { ...failure, seen: step && `The step that failed is ${code(step)}.`, evidence: log };
}

/** Builds from the learner's files, with their build cache and no name, and afterwards removes the image if it is new. */
export async function withBuild(
  inspection: Inspection,
  spec: BuildSpec,
  builder: Builder,
  judge: (built: BuildResult) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  const { sandbox, engine } = inspection;
  const before = new Set((await engine.api.listImages({ all: true })).map(({ Id }) => Id));
  const groups = { write: spec.write ?? {}, append: spec.append ?? {}, secrets: spec.secrets };
  const input = await archiveOf(
    Object.entries(groups).flatMap(([group, files]) =>
      Object.entries(files).map(([path, text]) => ({ path: posix.join(group, path), content: Buffer.from(text) })),
    ),
  );
  const { exitCode, timedOut, stdout, stderr } = await sandbox.run(
    [`${TOOLBOX}/build`, builder, ...optionsOf(spec), spec.context],
    { timeoutMs: BUILD_TIMEOUT_MS, input },
  );
  if (timedOut) return fail(`${buildCommand(spec)} to finish`, 'it was still running after three minutes');

  const id = exitCode === 0 ? /^sha256:[0-9a-f]{64}$/.exec(stdout.toString().trim())?.[0] : undefined;
  const gaveUp = id === undefined ? GAVE_UP.exec(stderr.toString().slice(-1000)) : null;
  if (gaveUp) throw new EngineTimeoutError(gaveUp[0]);
  try {
    return await judge({
      image: id === undefined ? undefined : await inspection.fresh().image(id),
      log: stderr.toString(),
    });
  } finally {
    // If the learner was building the same files meanwhile, this is their image, and has its name by now.
    const image = id === undefined || before.has(id) ? undefined : await inspection.fresh().image(id);
    if (id !== undefined && image?.RepoTags.length === 0) {
      await engine.api
        .getImage(id)
        .remove()
        .catch((error: unknown) => {
          // The learner has removed it, or has built and used the very same image meanwhile.
          if (statusOf(error) !== 404 && statusOf(error) !== 409) throw error;
        });
    }
  }
}
