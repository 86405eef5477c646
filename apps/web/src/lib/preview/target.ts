import type { SandboxMachine } from '#protocol/sandbox';

export interface PreviewTarget {
  /** Its host name. */
  machine: string;
  port: number;
  path: string;
}

/** Where an address is read: among which machines, and on which of them `localhost` is. */
export interface Viewpoint {
  machines: Pick<SandboxMachine, 'name' | 'address'>[];
  local: string;
}

const LOCAL_HOSTS = ['localhost', '127.0.0.1', '0.0.0.0', '[::1]', '[::]'];

function plainHttp(address: string): URL | undefined {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  return url?.protocol === 'http:' ? url : undefined;
}

/** For a link, where the sandbox's machines are not known: whether it could lead to one of them. */
export function mayBeInSandbox(address: string): boolean {
  const host = plainHttp(address)?.hostname ?? '';
  return LOCAL_HOSTS.includes(host) || /^([a-z][a-z\d-]*|198\.18\.0\.\d)$/.test(host);
}

/** Where in the sandbox an address leads, if it is on one of its machines. */
export function sandboxTarget(address: string, { machines, local }: Viewpoint): PreviewTarget | undefined {
  const url = plainHttp(address);
  if (!url) return undefined;
  const machine = LOCAL_HOSTS.includes(url.hostname)
    ? local
    : machines.find((other) => [other.name, other.address].includes(url.hostname))?.name;
  return machine === undefined ? undefined : { machine, port: Number(url.port || 80), path: url.pathname + url.search };
}

/** Reads the address bar: `8080`, `8080/path`, `localhost:8080/path`, `node2:8080` or a whole URL. */
export function parseAddress(typed: string, viewpoint: Viewpoint): PreviewTarget | undefined {
  const text = typed.trim().replace(/^:?(?=\d+(\/|$))/, 'localhost:');
  const target = sandboxTarget(text.includes('://') ? text : `http://${text}`, viewpoint);
  return target?.port ? target : undefined;
}
