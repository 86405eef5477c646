import { posix } from 'node:path';
import { z } from 'zod';
import { readFile, WORKSPACE, type FoundFile } from '../../sandbox/commands.ts';
import { defineCheck, nameSchema } from '../check.ts';
import { nameOf, type Container, type Inspection } from '../inspection.ts';
import { noSuchContainer } from '../mistakes/containers.ts';
import { code, fail, PASS, type Mistake, type Outcome } from '../outcome.ts';
import { readContainerFile } from '../probes/container-file.ts';
import { noSuchVolume } from './volume.ts';

// Checks are about small text files.
const MAX_FILE_BYTES = 256 * 1024;
const DELETED = 2;

const fields = {
  path: z.string().min(1).describe("In the container, in the volume, or else in the learner's workspace."),
  container: nameSchema.optional(),
  volume: nameSchema.optional(),
  exists: z.boolean().default(true),
  says: z.string().optional().describe('Its whole text, leaving aside space at either end.'),
  contains: z.string().optional(),
  writableLayer: z
    .boolean()
    .default(false)
    .describe("It is in the container's own layer: not from the image or a mount."),
};

type Spec = z.infer<z.ZodObject<typeof fields>>;

export const fileCheck = defineCheck({
  kind: 'file',
  fields,
  objection({ container, volume, writableLayer, exists, says, contains }) {
    if (container && volume) return 'give `container` or `volume`, not both';
    if (writableLayer && !container) return '`writableLayer` needs a `container`';
    if (!exists && (writableLayer || (says ?? contains) !== undefined))
      return 'a file that must not exist can have no other conditions';
    return undefined;
  },
  async run(spec, inspection) {
    if (spec.container) return inContainer(spec, spec.container, inspection);
    if (spec.volume) return inVolume(spec, spec.volume, inspection);
    return judge(
      spec,
      'the workspace',
      await readFile(inspection.sandbox, posix.resolve(WORKSPACE, spec.path), MAX_FILE_BYTES),
    );
  },
});

function judge({ path, exists, says, contains }: Spec, place: string, file: FoundFile, ifMissing?: Mistake): Outcome {
  if (!exists) return file.kind === 'missing' ? PASS : fail(`no ${code(path)} in ${place}`, 'it is there');
  const expected = `a file ${code(path)} in ${place}`;
  if (file.kind === 'missing') return fail(expected, 'there is none', ifMissing);
  if (file.kind !== 'file')
    return fail(expected, `it is ${file.kind === 'other' ? 'not a plain file' : `a ${file.kind}`}`);

  const text = file.content.toString().trim();
  const found = text ? `it says ${code(text)}` : 'it is empty';
  if (says !== undefined && text !== says.trim()) return fail(`${code(path)} to say ${code(says)}`, found);
  if (contains !== undefined && !text.includes(contains)) return fail(`${code(path)} to hold ${code(contains)}`, found);
  return PASS;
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
  const outcome = judge(spec, code(name), file, ifMissing);
  if (!outcome.passed || !spec.writableLayer || (await hasChanged(inspection, container, path))) return outcome;
  return fail(ownLayer, 'it comes from the image');
}

async function inVolume(spec: Spec, name: string, inspection: Inspection): Promise<Outcome> {
  const volume = (await inspection.volumes()).find(({ Name }) => Name === name);
  if (!volume) return noSuchVolume(inspection, name);
  const file = await readFile(inspection.sandbox, posix.join('/', volume.Mountpoint, spec.path), MAX_FILE_BYTES);
  const ifMissing =
    file.kind === 'missing' && spec.exists ? await writtenBesideVolume(inspection, name, spec.path) : undefined;
  return judge(spec, `the volume ${code(name)}`, file, ifMissing);
}

async function changedPaths({ engine }: Inspection, container: Container): Promise<string[]> {
  const changes = (await engine.api.getContainer(encodeURIComponent(container.Id)).changes()) as
    { Path: string; Kind: number }[] | null;
  return (changes ?? []).filter(({ Kind }) => Kind !== DELETED).map(({ Path }) => Path);
}

async function hasChanged(inspection: Inspection, container: Container, path: string): Promise<boolean> {
  return (await changedPaths(inspection, container)).includes(path);
}

async function writtenToSandbox({ sandbox }: Inspection, path: string, name: string): Promise<Mistake | undefined> {
  if ((await readFile(sandbox, path, 1)).kind !== 'file') return undefined;
  return {
    id: 'redirect-outside-container',
    advice: `${code(path)} exists on the sandbox itself. Your own shell handles \`>\` before Docker sees it, so put it in quotes: ${code(`docker exec ${name} sh -c 'echo … > ${path}'`)}.`,
  };
}

async function writtenBesideVolume(inspection: Inspection, volume: string, path: string): Promise<Mistake | undefined> {
  const user = (await inspection.containers()).find(({ Mounts }) => Mounts.some(({ Name }) => Name === volume));
  const container = user && (await inspection.containerById(user.Id));
  const mountedAt = container?.Mounts.find(({ Name }) => Name === volume)?.Destination;
  if (!container || !mountedAt) return undefined;

  const stray = (await changedPaths(inspection, container)).find(
    (changed) => posix.basename(changed) === posix.basename(path),
  );
  if (!stray) return writtenToSandbox(inspection, posix.join(mountedAt, path), nameOf(container));
  return {
    id: 'written-outside-volume',
    advice: `${code(stray)} is in the writable layer of ${code(nameOf(container))}, and goes when that does. Only what is under ${code(mountedAt)} is in the volume.`,
  };
}
