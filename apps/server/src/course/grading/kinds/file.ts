import { posix } from 'node:path';
import { z } from 'zod';
import { BUSYBOX, mustRun, readFile, WORKSPACE, type FoundFile } from '../../../runtime/sandbox/commands.ts';
import { defineCheck, type SpecOf } from '../check.ts';
import { fieldSourceSchema, readField } from '../field-source.ts';
import { containerSchema, imageNameSchema, nameSchema, numeric, scalarSchema } from '../fields.ts';
import type { Inspection } from '../inspection.ts';
import { noSuchContainer } from '../mistakes/containers.ts';
import { changedPaths, writtenBesideVolume, writtenToSandbox } from '../mistakes/files.ts';
import { noSuchImage } from '../mistakes/images.ts';
import { code, fail, PASS, type Mistake, type Outcome } from '../outcome.ts';
import { withIdleContainer } from '../probes/clone.ts';
import { readContainerFile, type Ownership } from '../probes/container-file.ts';
import { typedMatches } from '../questions.ts';
import { layerFolders, notThere, similarFile } from '../similar-name.ts';
import { asksOfText, judgeText, textFields } from '../text.ts';
import { noSuchVolume } from './volume.ts';

// Checks are about small text files.
const MAX_FILE_BYTES = 256 * 1024;

const fields = {
  path: z.string().min(1).describe("In the container, image or volume, or else in the learner's workspace."),
  container: containerSchema.optional(),
  image: imageNameSchema.optional(),
  volume: nameSchema.optional(),
  exists: z.boolean().default(true),
  folder: z.boolean().default(false).describe('It is a folder, not a plain file.'),
  says: scalarSchema.optional().describe('Its whole text, leaving aside space at either end.'),
  saysField: fieldSourceSchema.optional().describe('Its whole text is this value from the engine.'),
  ...textFields,
  owner: numeric(z.int()).optional().describe('A uid.'),
  executable: z.boolean().default(false),
  writableLayer: z
    .boolean()
    .default(false)
    .describe("It is in the container's own layer: not from the image or a mount."),
};

type Spec = SpecOf<typeof fields>;
type Found = FoundFile & Partial<Ownership>;

export const fileCheck = defineCheck({
  kind: 'file',
  fields,
  objection(spec) {
    const { container, image, volume, writableLayer, exists, says } = spec;
    if ([container, image, volume].filter(Boolean).length > 1)
      return 'give `container`, `image` or `volume`, not several';
    if (writableLayer && !container) return '`writableLayer` needs a `container`';
    if (!exists && (writableLayer || asksOfText({ ...spec, whole: says })))
      return 'a file that must not exist can have no other conditions';
    return undefined;
  },
  about: ({ container }) => [container],
  async run(spec, inspection) {
    if (spec.container) return inContainer(spec, spec.container, inspection);
    if (spec.image) return inImage(spec, spec.image, inspection);
    if (spec.volume) return inVolume(spec, spec.volume, inspection);
    const file = await readInSandbox(spec, posix.resolve(WORKSPACE, spec.path), inspection);
    const place = spec.path.startsWith('/') ? 'the sandbox' : 'the workspace';
    return judge(spec, place, file, inspection, () =>
      similarFile(inspection, ['/'], posix.resolve(WORKSPACE, spec.path)),
    );
  },
});

async function readInSandbox({ owner, executable }: Spec, path: string, { sandbox }: Inspection): Promise<Found> {
  const file = await readFile(sandbox, path, MAX_FILE_BYTES);
  if (file.kind === 'missing' || (owner === undefined && !executable)) return file;
  const [uid = '', mode = ''] = (await mustRun(sandbox, [BUSYBOX, 'stat', '-c', '%u %a', path])).toString().split(' ');
  return { ...file, uid: Number(uid), mode: parseInt(mode, 8) };
}

async function judge(
  spec: Spec,
  place: string,
  file: Found,
  inspection: Inspection,
  findSimilar: () => Promise<string | undefined>,
  ifMissing?: Mistake,
): Promise<Outcome> {
  const { path, owner } = spec;
  if (!spec.exists) return file.kind === 'missing' ? PASS : fail(`no ${code(path)} in ${place}`, 'it is there');
  const expected = `a ${spec.folder ? 'folder' : 'file'} ${code(path)} in ${place}`;
  if (file.kind === 'missing') return notThere(expected, await findSimilar(), ifMissing);
  if (file.kind !== (spec.folder ? 'folder' : 'file'))
    return fail(expected, `it is ${file.kind === 'other' ? 'not a plain file' : `a ${file.kind}`}`);

  if (owner !== undefined && file.uid !== owner) {
    const advice = spec.image
      ? '`COPY` gives files to root, whatever `USER` says. Use `COPY --chown`, or `chown` them in a `RUN`.'
      : 'A file belongs to the user of the process that made it, which is root unless `--user` or `USER` names another.';
    const mistake = file.uid === 0 ? { id: 'root-owned-file', advice } : undefined;
    return fail(`${code(path)} to belong to uid ${String(owner)}`, `it belongs to uid ${String(file.uid)}`, mistake);
  }
  if (spec.executable && !((file.mode ?? 0) & 0o100)) {
    const advice = `Give it the execute bit with ${spec.image ? '`COPY --chmod=755`, or ' : ''}\`chmod +x\`.`;
    return fail(`${code(path)} to be executable`, 'it is not', { id: 'not-executable', advice });
  }

  const text = file.kind === 'file' ? file.content.toString().trim() : '';
  if (spec.saysField) {
    const values = await readField(spec.saysField, inspection);
    if (!Array.isArray(values)) return values;
    if (!values.some((value) => typedMatches(text, value))) {
      const found = text ? `it says ${code(text)}` : 'it is empty';
      return {
        ...fail(`${code(path)} to hold ${spec.meaning ?? 'what the task asks for'}`, found),
        evidence: text,
        unfinished: !text,
      };
    }
  }
  return judgeText({ ...spec, whole: spec.says }, code(path), text);
}

async function inContainer(spec: Spec, name: string, inspection: Inspection): Promise<Outcome> {
  const container = await inspection.container(name);
  if (!container) return noSuchContainer(inspection, name);
  const path = posix.resolve('/', spec.path);

  // First, because a mounted file leaves an empty stand-in in the writable layer.
  const mount = container.Mounts.find(({ Destination }) => `${path}/`.startsWith(`${Destination}/`));
  const ownLayer = `${code(path)} in the writable layer of ${code(name)}`;
  if (spec.writableLayer && mount) {
    return fail(ownLayer, `it comes from a ${code(mount.Type)} mount`, {
      id: 'mounted-not-written',
      advice: 'A mount lives outside the container. Run the container without it, and write the file from inside.',
    });
  }

  const file = await readContainerFile(inspection.engine, container.Id, path, MAX_FILE_BYTES);
  const ifMissing = file.kind === 'missing' && spec.exists ? await writtenToSandbox(inspection, path, name) : undefined;
  const findSimilar = (): Promise<string | undefined> =>
    mount
      ? similarFile(inspection, mount.Source ? [mount.Source] : [], posix.relative(mount.Destination, path))
      : similarFile(inspection, layerFolders(container), path);
  const outcome = await judge(spec, code(name), file, inspection, findSimilar, ifMissing);
  if (!outcome.passed || !spec.writableLayer || (await changedPaths(inspection, container)).includes(path))
    return outcome;
  return fail(ownLayer, 'it comes from the image');
}

async function inImage(spec: Spec, name: string, inspection: Inspection): Promise<Outcome> {
  const { engine } = inspection;
  const image = await inspection.image(name);
  if (!image) return noSuchImage(inspection, name);
  const path = posix.resolve('/', spec.path);
  // An image never changes, and reading it takes a container.
  const file = await inspection.cachedForImage(`file ${image.Id} ${path}`, () =>
    withIdleContainer(engine, { Image: image.Id, Cmd: ['none'] }, (id) =>
      readContainerFile(engine, id, path, MAX_FILE_BYTES),
    ),
  );
  return judge(spec, `the image ${code(name)}`, file, inspection, () =>
    similarFile(inspection, layerFolders(image), path),
  );
}

async function inVolume(spec: Spec, name: string, inspection: Inspection): Promise<Outcome> {
  const volume = (await inspection.volumes()).find(({ Name }) => Name === name);
  if (!volume) return noSuchVolume(inspection, name);
  const file = await readInSandbox(spec, posix.join('/', volume.Mountpoint, spec.path), inspection);
  const ifMissing =
    file.kind === 'missing' && spec.exists ? await writtenBesideVolume(inspection, name, spec.path) : undefined;
  const findSimilar = (): Promise<string | undefined> => similarFile(inspection, [volume.Mountpoint], spec.path);
  return judge(spec, `the volume ${code(name)}`, file, inspection, findSimilar, ifMissing);
}
