import { BUSYBOX, outputOf, QUICK_TIMEOUT_MS } from '../../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../../runtime/sandbox/driver.ts';
import type { Container, Inspection } from '../inspection.ts';

export interface Binding {
  hostIp: string;
  hostPort: number;
  containerPort: number;
  protocol: string;
}

/** The ports that the engine really publishes for a container, which can differ from those asked for. */
export function bindingsOf(container: Container): Binding[] {
  const ports = container.NetworkSettings.Ports as Partial<Container['NetworkSettings']['Ports']> | null;
  return Object.entries(ports ?? {}).flatMap(([key, bindings]) => {
    const [port, protocol = 'tcp'] = key.split('/');
    return (bindings ?? []).map(({ HostIp, HostPort }) => ({
      hostIp: HostIp,
      hostPort: Number(HostPort),
      containerPort: Number(port),
      protocol,
    }));
  });
}

/** The host ports that `-p` asked for, whether or not the container runs. One left for Docker to pick is "". */
export function askedHostPorts(container: Container): string[] {
  const asked = (container.HostConfig.PortBindings ?? {}) as Record<string, { HostPort?: string }[] | null>;
  return Object.values(asked).flatMap((bindings) => (bindings ?? []).map(({ HostPort }) => HostPort ?? ''));
}

/** A container's addresses by network. One started with `--network container:NAME` has those of NAME. */
export async function networksOf(inspection: Inspection, container: Container): Promise<Map<string, string>> {
  const ownerId = /^container:(.+)/.exec(container.HostConfig.NetworkMode ?? '')?.[1];
  const owner = (ownerId ? await inspection.containerById(ownerId) : undefined) ?? container;
  return new Map(Object.entries(owner.NetworkSettings.Networks).map(([name, { IPAddress }]) => [name, IPAddress]));
}

export const BUILT_IN_NETWORKS = ['bridge', 'host', 'none'];

export interface ReachResult {
  result: 'open' | 'refused' | 'unreachable' | 'unresolved';
  address: string;
  /** It took so long that the look-up of the name may have run out of time. */
  slow: boolean;
}

// `reach` gives the name server this long by the wall clock, and that server is the learner's engine.
const LOOK_UP_MS = 1000;

/** Tries a TCP connection from a container's network, with its view of names, and runs nothing in the container. */
export async function reachFrom(
  sandbox: Sandbox,
  container: Container,
  host: string,
  port: number,
): Promise<ReachResult> {
  const command = ['/opt/slipway/reach', String(container.State.Pid), host, String(port)];
  const startedAt = Date.now();
  const output = outputOf(await sandbox.probe(command, { timeoutMs: QUICK_TIMEOUT_MS }), 'Trying a connection');
  const [result, address = ''] = output.toString().trim().split(' ');
  return { result: result as ReachResult['result'], address, slow: Date.now() - startedAt >= LOOK_UP_MS };
}

export interface Listener {
  port: number;
  loopbackOnly: boolean;
}

const LISTEN_STATE = '0A';
// Docker's own name server, 127.0.0.11, as /proc/net/tcp spells it.
const EMBEDDED_DNS = '0B00007F';

/** Reads /proc/net/tcp and tcp6. */
export function parseListeners(table: string): Listener[] {
  const loopbackOnly = new Map<number, boolean>();
  for (const line of table.split('\n')) {
    const [, local = '', , state] = line.trim().split(/\s+/);
    const [address = '', hexPort = ''] = local.split(':');
    const port = parseInt(hexPort, 16);
    if (state !== LISTEN_STATE || address === EMBEDDED_DNS || !(port > 0 && port < 65536)) continue;
    const loopback = /^(0{16}FFFF0000)?\w{6}7F$|^0{24}01000000$/.test(address);
    loopbackOnly.set(port, loopback && (loopbackOnly.get(port) ?? true));
  }
  return [...loopbackOnly].map(([port, only]) => ({ port, loopbackOnly: only })).sort((a, b) => a.port - b.port);
}

/** The TCP ports that are listened on in a process's network. The learner's own shell shares the network of PID 1. */
export async function listenersOf(sandbox: Sandbox, pid: number): Promise<Listener[]> {
  const tables = ['tcp', 'tcp6'].map((table) => `/proc/${String(pid)}/net/${table}`);
  const result = await sandbox.run([BUSYBOX, 'grep', '-h', ` ${LISTEN_STATE} `, ...tables], {
    timeoutMs: QUICK_TIMEOUT_MS,
  });
  if (result.timedOut) outputOf(result, 'Listing the open ports');
  return parseListeners(result.stdout.toString());
}
