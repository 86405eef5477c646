import { posix } from 'node:path';
import { COMPOSE_LABELS, isAnonymousVolume } from '../../course/grading/inspection.ts';
import { withClone } from '../../course/grading/probes/clone.ts';
import { awaitIdle, BUSYBOX, mustRun, readFile } from '../../runtime/sandbox/commands.ts';
import { expectedTextFields, solutionMentions, withoutLatest, type Change, type Proposal } from './change.ts';
import { checkedName, isNamed } from './containers.ts';

// Proposals about all but containers.

// An image that is still running this long after its start-up is taken for a server.
const RUN_MS = 3000;
const MAX_FILE_BYTES = 1024;

const added = (before: string[], after: string[]): string[] => after.filter((name) => !before.includes(name));

const removals = (kind: string, before: string[], after: string[]): Proposal[] =>
  added(after, before)
    .filter((name) => !isAnonymousVolume(name))
    .map(withoutLatest)
    .map((name) => ({ id: `${name} removed`, title: `The ${kind} \`${name}\` is gone`, kind, name, exists: false }));

async function outputOf(image: string, { inspection }: Change): Promise<string | undefined> {
  const output = await withClone(inspection.engine, image, { args: [] }, async (clone) => {
    await awaitIdle(inspection.sandbox);
    return (await clone.until(() => clone.ended, RUN_MS)) ? clone.output.stdout : undefined;
  }).catch(() => undefined);
  return expectedTextFields(output).says;
}

export async function imageProposals(change: Change): Promise<Proposal[]> {
  const { before, after } = change;
  const dockerfiles = [...after.files.keys()].filter((path) => posix.basename(path) === 'Dockerfile');
  const proposals = removals('image', Object.keys(before.tags), Object.keys(after.tags));
  for (const [tag, imageId] of Object.entries(after.tags).sort()) {
    if (before.tags[tag] === imageId || tag.includes('<none>')) continue;
    const name = withoutLatest(tag);
    const twin = Object.keys(before.tags).find((other) => before.tags[other] === imageId);
    const sameAs = twin && withoutLatest(twin);
    const title = sameAs ? `\`${name}\` is another name for \`${sameAs}\`` : `There is an image \`${name}\``;
    const needs = [`${name} image`];
    proposals.push({ id: `${name} image`, title, kind: 'image', name, sameAs });
    if (sameAs) continue;

    // Each Dockerfile is proposed, and the trial keeps the one that gives this image.
    for (const path of dockerfiles) {
      const context = path === 'Dockerfile' ? undefined : posix.dirname(path);
      const built = `\`${name}\` is built from \`${path}\``;
      proposals.push({
        id: `${name} built ${context ?? ''}`,
        title: built,
        needs,
        kind: 'build',
        image: name,
        context,
      });
    }
    const prints = await outputOf(name, change);
    if (prints) {
      const runs = `\`docker run ${name}\` prints \`${prints}\``;
      proposals.push({ id: `${name} prints`, title: runs, needs, kind: 'run', image: name, cases: [{ prints }] });
    }
  }
  return proposals;
}

export async function volumeProposals(change: Change): Promise<Proposal[]> {
  const { before, after, inspection } = change;
  const proposals = removals('volume', before.volumes, after.volumes);
  for (const { Name: name, Mountpoint } of await inspection.volumes()) {
    if (isAnonymousVolume(name)) continue;
    proposals.push({ id: `${name} volume`, title: `There is a volume \`${name}\``, kind: 'volume', name });
    const listing = await mustRun(inspection.sandbox, [BUSYBOX, 'find', Mountpoint, '-maxdepth', '3', '-type', 'f']);
    for (const found of listing.toString().split('\n').sort()) {
      if (found === '' || !solutionMentions(change, found)) continue;
      const file = await readFile(inspection.sandbox, found, MAX_FILE_BYTES);
      const path = posix.relative(Mountpoint, found);
      proposals.push({
        id: `${name} ${path}`,
        title: `The volume \`${name}\` holds \`${path}\``,
        needs: [`${name} volume`],
        kind: 'file',
        volume: name,
        path,
        ...expectedTextFields(file.kind === 'file' ? file.content.toString() : null),
      });
    }
  }
  return proposals;
}

export function networkProposals(change: Change): Proposal[] {
  const { before, after } = change;
  const named = after.containers.filter((container) => isNamed(container, change));
  const present = after.networks.map((name): Proposal => {
    const attached = named.filter(({ NetworkSettings }) => name in NetworkSettings.Networks);
    const members = [...new Set(attached.map(checkedName))];
    const list = new Intl.ListFormat('en-GB').format(members.map((member) => `\`${member}\``));
    const title = members.length > 0 ? `The network \`${name}\` has ${list}` : `There is a network \`${name}\``;
    return { id: `${name} network`, title, kind: 'network', name, members: members.length > 0 ? members : undefined };
  });
  return [...removals('network', before.networks, after.networks), ...present];
}

export function composeProposals({ after }: Change): Proposal[] {
  const projects = new Map<string, Record<string, number>>();
  for (const { Config, State } of after.containers) {
    const { [COMPOSE_LABELS.project]: project, [COMPOSE_LABELS.service]: service } = Config.Labels;
    if (!project || !service || !State.Running) continue;
    const services = projects.get(project) ?? {};
    projects.set(project, { ...services, [service]: (services[service] ?? 0) + 1 });
  }
  return [...projects].map(([project, services]) => ({
    id: `${project} project`,
    title: `The Compose project \`${project}\` is running its services`,
    kind: 'compose',
    project,
    services,
  }));
}

export function fileProposals({ before, after }: Change): Proposal[] {
  const written = [...after.files]
    .filter(([path, text]) => before.files.get(path) !== text)
    .map(([path, text]): Proposal => {
      const earlier = before.files.get(path)?.split('\n');
      const newLine = earlier && text?.split('\n').find((line) => line.trim() !== '' && !earlier.includes(line));
      const { says } = expectedTextFields(text);
      if (says) return { id: path, title: `\`${path}\` says \`${says}\``, kind: 'file', path, says };
      const title = earlier ? `\`${path}\` has been changed` : `There is a file \`${path}\``;
      return { id: path, title, kind: 'file', path, contains: newLine?.trim() };
    });
  const removed = added([...after.files.keys()], [...before.files.keys()]).map((path): Proposal => ({
    id: `${path} removed`,
    title: `\`${path}\` is gone`,
    kind: 'file',
    path,
    exists: false,
  }));
  return [...written, ...removed];
}
