import { isDeepStrictEqual } from 'node:util';
import { BUSYBOX, QUICK_TIMEOUT_MS } from '../../../runtime/sandbox/commands.ts';
import { linesOf } from '../excerpt.ts';
import type { Inspection } from '../inspection.ts';
import { code } from '../outcome.ts';
import {
  buildArgsIn,
  foldersOf,
  historyOf,
  layersOf,
  stepsOfLayers,
  type Image,
  type Step,
} from '../probes/image-layers.ts';

/** All that decides how a container runs, by the instruction that sets it. */
const SETTINGS = {
  CMD: 'Cmd',
  ENTRYPOINT: 'Entrypoint',
  USER: 'User',
  WORKDIR: 'WorkingDir',
  ENV: 'Env',
  EXPOSE: 'ExposedPorts',
  VOLUME: 'Volumes',
  ONBUILD: 'OnBuild',
  HEALTHCHECK: 'Healthcheck',
  STOPSIGNAL: 'StopSignal',
};

function differentSetting(old: Image, fresh: Image): string | undefined {
  const [before, after] = [old.Config as Record<string, unknown>, fresh.Config as Record<string, unknown>];
  const [setting] = Object.entries(SETTINGS).find(([, key]) => !isDeepStrictEqual(before[key], after[key])) ?? [];
  // Compose and `--label` add labels of their own.
  const had = (old.Config.Labels as Record<string, string> | null) ?? {};
  const labels = Object.entries((fresh.Config.Labels as Record<string, string> | null) ?? {});
  return setting ?? (labels.every(([key, value]) => had[key] === value) ? undefined : 'LABEL');
}

async function differentStep(inspection: Inspection, old: Image, fresh: Image): Promise<string | undefined> {
  const [before = [], after = []] = await Promise.all([old, fresh].map((image) => historyOf(inspection, image)));
  const [given, usual] = [buildArgsIn(before), buildArgsIn(after)];
  const other = Object.keys(given).find((name) => given[name] !== usual[name]);
  const declared = (steps: Step[]): string[] =>
    steps.flatMap(({ instruction }) => (instruction.startsWith('ARG ') ? instruction : []));
  if (other !== undefined && isDeepStrictEqual(declared(before), declared(after)))
    return `The image was built with ${code(`--build-arg ${other}=${given[other] ?? ''}`)}.`;
  const absentFrom = (steps: Step[], others: Step[]): string | undefined =>
    steps.findLast(({ instruction }) => !others.some((other) => other.instruction === instruction))?.instruction;
  const [gone, added] = [absentFrom(before, after), absentFrom(after, before)];
  if (gone && added) return `The image was built with ${code(gone)}, and a build now has ${code(added)}.`;
  if (gone) return `The image was built with ${code(gone)}, which a build no longer has.`;
  if (added) return `A build now has ${code(added)}, which the image was built without.`;
  const sameOrder = before.every(({ instruction }, index) => instruction === after[index]?.instruction);
  return sameOrder ? undefined : 'The image was built with its steps in another order.';
}

/** Each file's mode and owner, and then its checksum, with its path in the image after two spaces. */
async function listingOf({ sandbox }: Inspection, folder: string): Promise<string[] | undefined> {
  const modes = ['!', '-type', 'd', '-exec', BUSYBOX, 'stat', '-c', '%a:%u:%g  %n', '{}', '+'];
  const sums = ['-type', 'f', '-exec', BUSYBOX, 'md5sum', '{}', '+'];
  const result = await sandbox
    .run([BUSYBOX, 'find', folder, ...modes, ...sums], { timeoutMs: 4 * QUICK_TIMEOUT_MS })
    .catch(() => undefined);
  return result?.exitCode === 0 ? linesOf(result.stdout.toString()).map((line) => line.replace(folder, '')) : undefined;
}

const OTHER_FILES = 'Its files are not the same.';

/** A file that has appeared in the workspace since the build, such as a saved log, does not make the image wrong. */
async function differentFile(inspection: Inspection, old: Image, fresh: Image): Promise<string | undefined> {
  const steps = await stepsOfLayers(inspection, old);
  if (steps.length !== layersOf(old).length || steps.length !== layersOf(fresh).length) return OTHER_FILES;
  for (const [level, step] of steps.entries()) {
    // The same command on the same files can give another layer, if only for the times in it.
    if (layersOf(old)[level] === layersOf(fresh)[level] || /^(RUN|WORKDIR) /.test(step)) continue;
    const [before, after] = await Promise.all(
      [old, fresh].map((image) => listingOf(inspection, foldersOf(image)[level] ?? '/nowhere')),
    );
    if (!before || !after) return OTHER_FILES;
    const kept = new Set(after);
    const changed = before.find((line) => !kept.has(line));
    if (changed === undefined) continue;
    const path = changed.slice(changed.indexOf('  ') + 2);
    if (!after.some((line) => line.endsWith(`  ${path}`)))
      return `The image has ${code(path)}, and a build no longer does.`;
    return `A build now gives ${code(path)} ${/^\d+:/.test(changed) ? 'another mode or owner' : 'other content'}.`;
  }
  return undefined;
}

/** A sentence on how an image differs from a new build of the learner's files, if it does in a way that matters. */
export async function differenceFromBuild(
  inspection: Inspection,
  old: Image,
  fresh: Image,
  log: string,
): Promise<string | undefined> {
  const setting = differentSetting(old, fresh);
  if (setting === undefined && isDeepStrictEqual(layersOf(old), layersOf(fresh))) return undefined;
  const step = await differentStep(inspection, old, fresh);
  if (step !== undefined) return step;
  if (setting !== undefined) return `A build now gives it another ${code(setting)}.`;
  // What a step reads from a mount is in no layer, so it cannot be compared.
  return (await differentFile(inspection, old, fresh)) ?? (/\] RUN --mount/.test(log) ? OTHER_FILES : undefined);
}
