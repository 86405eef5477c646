import { nearest } from '../../../common/text/suggest.ts';
import { withTag, type Inspection } from '../inspection.ts';
import { code, type Failure, type Mistake } from '../outcome.ts';
import { isCourseImage, ownHistoryOf, type Image } from '../probes/image-layers.ts';
import { notThere, similarImage } from '../similar-name.ts';

/** The failure for an image that a check needs and that is not there, with the likely reason. */
export async function noSuchImage(inspection: Inspection, name: string): Promise<Failure> {
  const similar = await similarImage(inspection, name);
  const failure = notThere(`an image named ${code(name)}`, similar, await whyMissing(inspection, name));
  return { ...failure, missing: { image: name } };
}

async function whyMissing(inspection: Inspection, name: string): Promise<Mistake | undefined> {
  const repositoryOf = (tag: string): string => tag.slice(0, tag.lastIndexOf(':'));
  const tags = Object.keys(await inspection.tags());
  const repository = nearest(repositoryOf(withTag(name)), tags.map(repositoryOf));
  // What the sandbox came with is not an attempt of the learner's.
  const similar = tags.find(
    (tag) => repositoryOf(tag) === repository && !Object.hasOwn(inspection.startingImages, tag),
  );
  if (similar) {
    return {
      id: 'other-tag',
      advice: `There is ${code(similar)}, but ${code(name)} means ${code(withTag(name))}. Add that name with ${code(`docker tag ${similar} ${name}`)}.`,
    };
  }
  if (!(await hasUntaggedBuild(inspection))) return undefined;
  return {
    id: 'untagged-image',
    advice: `You have built an image with no name. Name it as you build, with ${code(`-t ${name}`)}.`,
  };
}

export async function hasUntaggedBuild({ engine }: Inspection): Promise<boolean> {
  const untagged = await engine.api.listImages({ filters: { dangling: ['true'] } });
  // A rebuild leaves the earlier image without its name, and that is no mistake.
  const onceNamed = new Set(engine.events.filter(({ action }) => action === 'tag').map(({ id }) => id));
  return untagged.some(({ Id }) => !onceNamed.has(Id));
}

/** The command that gives a name back to the image that first had it. */
export const restoreTag = (imageId: string, name: string): string =>
  code(`docker tag ${imageId.replace('sha256:', '').slice(0, 12)} ${name}`);

/** True for `CMD echo hi`, which Docker stores as /bin/sh -c "echo hi". */
export function isShellForm(command: string | string[] | null | undefined): boolean {
  return Array.isArray(command) && command.length === 3 && command[0] === '/bin/sh' && command[1] === '-c';
}

/** For an image of the learner's that only starts the shell or the interpreter of its base, or nothing at all. */
export async function noOwnCommand(inspection: Inspection, image: Image): Promise<Mistake | undefined> {
  const command = ((image.Config.Cmd as string[] | null) ?? []).join(' ');
  const steps = await ownHistoryOf(inspection, image);
  if (!/^((ba)?sh|python3?|node|)$/.test(command) || isCourseImage(image) || !image.Comment.startsWith('buildkit'))
    return undefined;
  if (steps.some(({ instruction }) => /^(CMD|ENTRYPOINT) /.test(instruction))) return undefined;
  const runs = command ? `, so it runs ${code(command)} from its base, which ends at once` : '';
  return {
    id: 'no-command',
    advice: `The image's last stage has no \`CMD\`${runs}. \`CMD\` says what a container runs, and \`RUN\` runs only during the build.`,
  };
}
