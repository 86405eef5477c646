import { posix } from 'node:path';
import { readFile } from '../../../runtime/sandbox/commands.ts';
import { nameOf, type Container, type Inspection } from '../inspection.ts';
import { code, type Mistake } from '../outcome.ts';

const DELETED = 2;

/** What a container has added to or changed in its writable layer. */
export async function changedPaths({ engine }: Inspection, container: Container): Promise<string[]> {
  const changes = (await engine.api.getContainer(encodeURIComponent(container.Id)).changes()) as
    { Path: string; Kind: number }[] | Buffer;
  // With no changes the engine answers `null`, which dockerode hands over unparsed.
  return (Array.isArray(changes) ? changes : []).filter(({ Kind }) => Kind !== DELETED).map(({ Path }) => Path);
}

export async function writtenToSandbox(
  { sandbox }: Inspection,
  path: string,
  name: string,
): Promise<Mistake | undefined> {
  if ((await readFile(sandbox, path, 1)).kind !== 'file') return undefined;
  return {
    id: 'redirect-outside-container',
    advice: `${code(path)} exists on the sandbox itself. Your own shell handles \`>\` before Docker sees it, so put it in quotes: ${code(`docker exec ${name} sh -c 'echo … > ${path}'`)}.`,
  };
}

export async function writtenBesideVolume(
  inspection: Inspection,
  volume: string,
  path: string,
): Promise<Mistake | undefined> {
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
