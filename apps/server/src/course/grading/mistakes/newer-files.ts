import { posix } from 'node:path';
import { WORKSPACE } from '../../../runtime/sandbox/commands.ts';
import type { Inspection } from '../inspection.ts';
import { code } from '../outcome.ts';
import { ownHistoryOf } from '../probes/image-layers.ts';
import { Files, shownPath } from './evidence/files.ts';

// An exercise's Dockerfile copies a few.
const MAX_FILES = 12;

/** A sentence for an image that is older than its Dockerfile, or than a file that it copies by name. */
export async function describeNewerFile(
  inspection: Inspection,
  name: string,
  { context, dockerfile }: { context: string; dockerfile?: string },
): Promise<string | undefined> {
  const image = await inspection.image(name);
  if (!image?.Comment.startsWith('buildkit')) return undefined;
  const steps = await inspection.lasting(`own history ${image.Id}`, () => ownHistoryOf(inspection, image));
  const copied = steps
    .filter(({ instruction }) => /^(COPY|ADD) /.test(instruction))
    .flatMap(({ instruction }) => instruction.split(' ').slice(1, -1))
    .filter((word) => /^(\.\/)?\w[\w./-]*$/.test(word));
  const paths = [
    dockerfile ?? `${context}/Dockerfile`,
    `${context}/.dockerignore`,
    ...copied.map((word) => `${context}/${word}`),
  ]
    .slice(0, MAX_FILES)
    .map((path) => posix.resolve(WORKSPACE, path));
  // A build that uses only the cache keeps the image's date, and names it again.
  const named = Date.parse((image as { Metadata?: { LastTagTime?: string } }).Metadata?.LastTagTime ?? '') || 0;
  const changes = await new Files(inspection.sandbox).changes(paths);
  const newer = changes.find(({ changedMs }) => changedMs > Math.max(Date.parse(image.Created), named));
  return (
    newer &&
    `You have changed ${code(shownPath(newer.path))} since ${code(name)} was built, and the image does not have that change.`
  );
}
