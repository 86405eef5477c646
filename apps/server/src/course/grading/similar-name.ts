import { posix } from 'node:path';
import { nearestOrShuffled } from '../../common/text/suggest.ts';
import { BUSYBOX, QUICK_TIMEOUT_MS } from '../../runtime/sandbox/commands.ts';
import { COMPOSE_LABELS, withTag, type Inspection } from './inspection.ts';
import { fail, type Failure, type Mistake } from './outcome.ts';

// Some hundreds of names, which is more than a folder of an exercise holds.
const MAX_LISTING_BYTES = 64 * 1024;

const wordsOf = (name: string): string[] =>
  name
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

/** Another name that a learner may have meant for this one: misspelt, or with a word added or left off. */
export function similarName(name: string, candidates: string[]): string | undefined {
  const others = candidates.filter((other) => other !== name);
  const words = ` ${wordsOf(name).join(' ')} `;
  return (
    nearestOrShuffled(name, others) ??
    others.find((other) => {
      const otherWords = ` ${wordsOf(other).join(' ')} `;
      // `web.env` is another file, and no attempt at `.env`.
      if (name.startsWith('.') && otherWords.endsWith(words) && otherWords !== words) return false;
      return otherWords.includes(words) || words.startsWith(otherWords);
    })
  );
}

/**
 * The failure for something that is not there. A similar name is only what was seen, and may well be there for another
 * purpose. So it is no mistake, and it is also told where advice is not.
 */
export function notThere(expected: string, similar: string | undefined, mistake?: Mistake): Failure {
  return { ...fail(expected, 'there is none', mistake), similar };
}

/** For PROJECT/SERVICE, it is another service of that project. */
export async function similarContainer(inspection: Inspection, name: string): Promise<string | undefined> {
  const [project = '', service] = name.split('/');
  const names =
    service === undefined
      ? (await inspection.containers()).map(({ Names }) => Names[0]?.slice(1) ?? '')
      : (await inspection.project(project)).map(({ Labels }) => Labels[COMPOSE_LABELS.service] ?? '');
  return similarName(service ?? name, names);
}

/** Among those that the learner has named, since what the sandbox came with is no attempt of theirs. */
export async function similarImage(inspection: Inspection, name: string): Promise<string | undefined> {
  const repositoryOf = (tag: string): string => tag.slice(0, tag.lastIndexOf(':'));
  const tags = Object.keys(await inspection.tags()).filter(
    (tag) => tag !== withTag(name) && !Object.hasOwn(inspection.startingImages, tag),
  );
  const wanted = repositoryOf(withTag(name));
  const repositories = tags.map(repositoryOf);
  const repository = repositories.includes(wanted) ? wanted : similarName(wanted, repositories);
  return tags.find((tag) => repositoryOf(tag) === repository);
}

/** The folders of the sandbox that make up a container's or an image's files, the top layer first. */
export function layerFolders(thing: { GraphDriver: { Data: unknown } }): string[] {
  const { UpperDir, LowerDir } = (thing.GraphDriver.Data ?? {}) as { UpperDir?: string; LowerDir?: string };
  return [UpperDir ?? '', ...(LowerDir?.split(':') ?? [])].filter((folder) => folder.startsWith('/'));
}

/** A similar name in the same folder as `path`. `roots` are the folders of the sandbox that `path` starts from. */
export async function similarFile({ sandbox }: Inspection, roots: string[], path: string): Promise<string | undefined> {
  if (roots.length === 0) return undefined;
  const folders = roots.map((root) => posix.join('/', root, posix.dirname(path)));
  // In a layer, a character device stands for a file that was deleted from the layers below.
  const eachName = ['-mindepth', '1', '-maxdepth', '1', '-print0', '-type', 'c', '-print0'];
  const listing = await sandbox
    .run([BUSYBOX, 'find', ...folders, ...eachName], { timeoutMs: QUICK_TIMEOUT_MS, maxOutputBytes: MAX_LISTING_BYTES })
    // The verdict must not depend on this.
    .catch(() => undefined);
  const paths = listing?.stdout.toString().split('\0').slice(0, -1) ?? [];
  // So what is listed twice in a row has been deleted.
  const deleted = new Set(paths.filter((each, index) => each === paths[index + 1]).map((each) => posix.basename(each)));
  const names = paths.map((each) => posix.basename(each)).filter((name) => !deleted.has(name));
  return similarName(posix.basename(path), names);
}
