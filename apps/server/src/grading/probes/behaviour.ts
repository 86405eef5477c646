import type Docker from 'dockerode';
import type { Inspection } from '../inspection.ts';
import { noSuchImage } from '../mistakes/images.ts';
import { code, fail, type Outcome } from '../outcome.ts';
import { CloneRefused, withClone, type Clone } from './clone.ts';

/** How long a clone has to print what a check waits for. Small programs take milliseconds, even on a busy host. */
export const OUTPUT_TIMEOUT_MS = 6000;

export function commandLine(image: string, args: string[]): string {
  return code(['docker run', image, ...args.map((arg) => (/^[\w./:=-]+$/.test(arg) ? arg : `"${arg}"`))].join(' '));
}

/** Judges a clone of the learner's image, or says why there can be none. */
export async function judgeClone(
  inspection: Inspection,
  name: string,
  args: string[],
  judge: (clone: Clone, image: Docker.ImageInspectInfo) => Promise<Outcome>,
): Promise<Outcome> {
  const image = await inspection.image(name);
  if (!image) return noSuchImage(inspection, name);
  try {
    return await withClone(inspection.engine, image.Id, args, (clone) => judge(clone, image));
  } catch (error) {
    if (!(error instanceof CloneRefused)) throw error;
    const expected = `${commandLine(name, args)} to start`;
    if (args[0] !== undefined && !image.Config.Entrypoint?.length) {
      return fail(expected, `Docker tried to run ${code(args[0])} as a program`, {
        id: 'argument-replaces-cmd',
        advice: 'Arguments after the image name replace all of `CMD`. Put the part that must stay in `ENTRYPOINT`.',
      });
    }
    const mistake = error.message.includes('permission denied')
      ? {
          id: 'not-executable',
          advice: 'Make the script executable: `chmod +x` it before the build, or use `COPY --chmod=755`.',
        }
      : undefined;
    return fail(expected, `the engine said ${code(error.message)}`, mistake);
  }
}

export function hasLine(output: string, line: string): boolean {
  return output.split('\n').some((candidate) => candidate.trim() === line);
}

/** What a clone printed, to follow "but". */
export function describeOutput(output: string): string {
  return output.trim() ? `it printed ${code(output.trim())}` : 'it printed nothing';
}
