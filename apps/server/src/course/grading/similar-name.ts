import { posix } from 'node:path';
import { nearestOrShuffled } from '../../common/text/suggest.ts';
import { COMPOSE_LABELS, withTag, type Inspection } from './inspection.ts';
import { fail, type Failure, type Mistake } from './outcome.ts';
import { namesInLayers } from './probes/layer-listing.ts';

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

/** A similar name in the same folder as `path`. `roots` are the folders of the sandbox that `path` starts from. */
export async function similarFile(inspection: Inspection, roots: string[], path: string): Promise<string | undefined> {
  return similarName(posix.basename(path), await namesInLayers(inspection, roots, posix.dirname(path)));
}
