import { posix } from 'node:path';
import { WORKSPACE } from '../../../runtime/sandbox/commands.ts';
import { isAnonymousVolume, type Container, type Inspection } from '../inspection.ts';
import { code, codeList, type Mistake } from '../outcome.ts';
import { layerFolders, namesInLayers } from '../probes/layer-listing.ts';
import { Files, shownPath } from './evidence/files.ts';
import { mountsOf } from './evidence/mounts.ts';

// An exercise has two or three.
const MAX_MOUNTS = 6;
const MISSES_A_FILE = /Cannot find (module|package)|No module named|can't open file|stat .{0,200}no such file/;

/** For a bind mount whose source is an empty folder. */
export async function emptySource(
  { Type, Source, Destination }: Container['Mounts'][number],
  { sandbox }: Inspection,
): Promise<Mistake | undefined> {
  const files = new Files(sandbox);
  if (Type !== 'bind' || (await files.kind(Source)) !== 'folder' || (await files.list(Source)).length > 0)
    return undefined;
  const namesake = (await files.find(WORKSPACE, posix.basename(Source))).find((path) => path !== Source);
  const other = namesake ?? (await files.similar(Source));
  return {
    id: 'empty-mount-source',
    advice: `${code(Source)} is mounted at ${code(Destination)}, and it is an empty folder. Docker creates one when the source of a mount does not exist.${other === undefined ? '' : ` Did you mean ${code(shownPath(other))}?`}`,
  };
}

/** For a server that cannot find its pages. */
export async function anyEmptySource(
  { Mounts }: Pick<Container, 'Mounts'>,
  inspection: Inspection,
): Promise<Mistake | undefined> {
  for (const mount of Mounts.slice(0, MAX_MOUNTS)) {
    const mistake = await emptySource(mount, inspection);
    if (mistake) return mistake;
  }
  return undefined;
}

/** The names that the image has at a bind mount's target, and that its source lacks. */
async function hiddenBy(
  { Source, Destination }: Container['Mounts'][number],
  imageId: string,
  inspection: Inspection,
): Promise<string[]> {
  const image = await inspection.image(imageId);
  const [inImage, shown] = await Promise.all([
    namesInLayers(inspection, image ? layerFolders(image) : [], Destination),
    new Files(inspection.sandbox).list(Source),
  ]);
  return [...new Set(inImage)].filter((name) => !shown.includes(name));
}

/** The bind mount that explains why a program complains of a missing file. */
export async function mountBehind(
  complaint: string,
  { Mounts, Config, Image }: Container,
  inspection: Inspection,
): Promise<Mistake | undefined> {
  if (!MISSES_A_FILE.test(complaint) && !/no such file|is a directory|directory index/i.test(complaint))
    return undefined;
  const named = Mounts.filter(({ Destination }) => complaint.includes(Destination));
  const empty = await anyEmptySource({ Mounts: named }, inspection);
  if (empty) return empty;
  const cover = Mounts.find(
    ({ Type, Destination }) =>
      Type === 'bind' && `${posix.resolve('/', Config.WorkingDir)}/`.startsWith(`${Destination}/`),
  );
  if (!cover || !MISSES_A_FILE.test(complaint)) return undefined;
  const hidden = await hiddenBy(cover, Image, inspection);
  if (hidden.length === 0) return undefined;
  return {
    id: 'mount-hides-files',
    advice: `The bind mount of ${code(shownPath(cover.Source))} at ${code(cover.Destination)} hides all that the image has there, including ${codeList(hidden)}. Mount a narrower folder, or put a volume over the part that must show.`,
  };
}

/** A sentence that lists a container's mounts. */
export function listMounts(container: Container): string | undefined {
  const mounts = mountsOf(container).map(
    ({ type, source, target }) =>
      `${type === 'tmpfs' ? 'a tmpfs' : isAnonymousVolume(source) ? 'an anonymous volume' : code(shownPath(source))} at ${code(target)}`,
  );
  return mounts.length > 0 ? `It has ${new Intl.ListFormat('en-GB').format(mounts.slice(0, MAX_MOUNTS))}.` : undefined;
}
