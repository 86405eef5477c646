import { posix } from 'node:path';
import { linesOf } from '../../course/grading/excerpt.ts';
import { COMPOSE_LABELS, isAnonymousVolume, nameOf, type Container } from '../../course/grading/inspection.ts';
import { changedPaths } from '../../course/grading/mistakes/files.ts';
import { readContainerFile } from '../../course/grading/probes/container-file.ts';
import { readLogs } from '../../course/grading/probes/logs.ts';
import { bindingsOf } from '../../course/grading/probes/network.ts';
import { WORKSPACE } from '../../runtime/sandbox/commands.ts';
import { expectedTextFields, solutionMentions, withoutLatest, type Change, type Proposal } from './change.ts';

const MAX_FILE_BYTES = 1024;
const STATES: Partial<Record<string, string>> = { running: 'running', paused: 'paused', created: 'created' };

/** The name by which a check finds it. */
export function checkedName(container: Container): string {
  const { [COMPOSE_LABELS.project]: project, [COMPOSE_LABELS.service]: service } = container.Config.Labels;
  return project && service ? `${project}/${service}` : nameOf(container);
}

/** One that Docker named cannot be found again in a learner's sandbox. */
export const isNamed = (container: Container, change: Change): boolean =>
  checkedName(container).includes('/') ||
  solutionMentions(change, nameOf(container)) ||
  change.before.containers.some((other) => other.Name === container.Name);

function itself(container: Container, name: string, change: Change): Proposal {
  const state = STATES[container.State.Status] ?? 'stopped';
  const image = withoutLatest(container.Config.Image);
  const kept = change.before.containers.some(({ Id }) => Id === container.Id);
  return {
    id: name,
    title: `\`${name}\` is made from \`${image}\`, and is ${state}`,
    kind: 'container',
    name,
    image,
    state,
    exitCode: state === 'stopped' && container.State.ExitCode < 128 ? container.State.ExitCode : undefined,
    original: kept || undefined,
  };
}

function ports(container: Container, name: string): Proposal[] {
  const bindings = bindingsOf(container).filter(({ protocol }) => protocol === 'tcp');
  const loopbackOnly = bindings.every(({ hostIp }) => hostIp.startsWith('127.')) || undefined;
  const containerPorts = new Map(bindings.map(({ containerPort, hostPort }) => [String(containerPort), hostPort]));
  return [...containerPorts].flatMap(([inside, port]): Proposal[] => [
    {
      id: `${name} port ${inside}`,
      title: `\`${name}\` publishes port ${String(port)}${loopbackOnly ? ', on loopback only' : ''}`,
      kind: 'port',
      container: name,
      published: port,
      loopbackOnly,
    },
    {
      id: `${name} answers ${inside}`,
      title: `\`${name}\` answers at \`localhost:${String(port)}\``,
      needs: [`${name} port ${inside}`],
      kind: 'http',
      url: `http://localhost:${String(port)}/`,
    },
  ]);
}

function mounts({ Mounts, HostConfig }: Container, name: string): Proposal[] {
  const found = Mounts.flatMap<{ at: string; what: string; fields: object }>(
    ({ Type, Name = '', Source, Destination: at, RW }) => {
      const readOnly = RW ? undefined : true;
      if (Type === 'volume' && !isAnonymousVolume(Name))
        return [{ at, what: `the volume \`${Name}\``, fields: { volume: Name, readOnly } }];
      const bind = (Source + '/').startsWith(`${WORKSPACE}/`) ? posix.relative(WORKSPACE, Source) || '.' : Source;
      return Type === 'bind' ? [{ at, what: `\`${bind}\``, fields: { bind, readOnly } }] : [];
    },
  );
  const inMemory = [
    ...Object.keys(HostConfig.Tmpfs ?? {}),
    ...Mounts.filter(({ Type }) => Type === 'tmpfs').map(({ Destination }) => Destination),
  ].map((at) => ({ at, what: 'a tmpfs', fields: { tmpfs: true } }));
  return [...found, ...inMemory]
    .sort((a, b) => a.at.localeCompare(b.at, 'en'))
    .map(({ at, what, fields }) => ({
      id: `${name} mount ${at}`,
      title: `\`${name}\` has ${what} at \`${at}\``,
      kind: 'mount',
      container: name,
      at,
      ...fields,
    }));
}

async function settings(container: Container, name: string, { inspection }: Change): Promise<Proposal[]> {
  const { Config, HostConfig, State } = container;
  const inherited = (await inspection.image(container.Image))?.Config;
  const variables = ((Config.Env as string[] | null) ?? []).filter((entry) => !inherited?.Env.includes(entry));
  const has = Object.fromEntries(variables.map((entry) => entry.split(/=(.*)/s, 2))) as Record<string, string>;
  const { Name: policy = 'no', MaximumRetryCount: retries = 0 } = HostConfig.RestartPolicy ?? {};
  const limits = {
    memoryMb: HostConfig.Memory ? HostConfig.Memory / 1024 / 1024 : undefined,
    cpus: HostConfig.NanoCpus ? HostConfig.NanoCpus / 1e9 : undefined,
    processes: HostConfig.PidsLimit ?? undefined,
  };
  const proposals: Proposal[] = [];
  const add = (kind: string, says: string, fields: object, topic = kind): void => {
    proposals.push({ id: `${name} ${topic}`, title: `\`${name}\` ${says}`, kind, container: name, ...fields });
  };

  if (variables.length > 0) add('env', `has ${variables.map((entry) => `\`${entry}\``).join(', ')}`, { has });
  if (policy !== 'no' && policy !== '')
    add('restart-policy', `has the restart policy \`${policy}\``, { policy, retries: retries || undefined });
  if (Object.values(limits).some(Boolean)) add('limits', 'has its limits', limits);
  if (State.Health && State.Running) add('health', 'is healthy', {});
  if (Config.User !== (inherited?.User ?? '') && State.Running) {
    const uid = /^\d+/.exec(Config.User)?.[0];
    add('process', `runs as \`${Config.User}\``, { uid: uid === undefined ? 'not-root' : Number(uid) }, 'user');
  }
  if (HostConfig.ReadonlyRootfs) {
    const fields = { field: 'HostConfig.ReadonlyRootfs', is: true, expected: `\`${name}\` to be read-only` };
    add('inspect', 'has a read-only file system', fields, 'read only');
  }
  return proposals;
}

async function contents(container: Container, name: string, change: Change): Promise<Proposal[]> {
  const { inspection } = change;
  const proposals: Proposal[] = [];
  for (const path of (await changedPaths(inspection, container))
    .filter((other) => solutionMentions(change, other))
    .sort()) {
    const file = await readContainerFile(inspection.engine, container.Id, path, MAX_FILE_BYTES);
    if (file.kind !== 'file') continue;
    const title = `\`${name}\` has its own \`${path}\``;
    const text = expectedTextFields(file.content.toString());
    proposals.push({ id: `${name} ${posix.basename(path)}`, title, kind: 'file', container: name, path, ...text });
  }
  const { says } = container.State.Running
    ? {}
    : expectedTextFields(linesOf(await readLogs(inspection, container)).at(-1) ?? '');
  if (says) {
    const title = `\`${name}\` has printed \`${says}\``;
    proposals.push({ id: `${name} output`, title, kind: 'logs', container: name, contains: says });
  }
  return proposals;
}

/** Every named container that is there, whether or not the solution touched it, and those that have gone. */
export async function containerProposals(change: Change): Promise<Proposal[]> {
  const proposals: Proposal[] = [];
  const named = change.after.containers.filter((container) => isNamed(container, change));
  const byName = new Map(named.map((container) => [checkedName(container), container]));
  for (const [name, container] of byName) {
    const details = [
      ...ports(container, name),
      ...mounts(container, name),
      ...(await settings(container, name, change)),
      ...(await contents(container, name, change)),
    ];
    proposals.push(
      itself(container, name, change),
      ...details.map((detail) => ({ ...detail, needs: detail.needs ?? [name] })),
    );
  }
  for (const name of new Set(change.before.containers.map(checkedName))) {
    if (!byName.has(name))
      proposals.push({ id: `${name} removed`, title: `\`${name}\` is gone`, kind: 'container', name, state: 'absent' });
  }
  return proposals;
}
