import { existsSync, readFileSync } from 'node:fs';
import { get, type Agent } from 'node:https';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import Docker from 'dockerode';
import { z } from 'zod';
import { codeOf, messageOf } from '../../common/errors.ts';
import { findProgram, runOnHost } from './host-command.ts';

/** Where an engine listens. It is resolved once, and then dockerode and the terminal's client both get the same. */
export interface Endpoint {
  /** In the form of DOCKER_HOST. */
  host: string;
  /** A folder with ca.pem, cert.pem and key.pem. */
  tlsFolder?: string;
}

// Docker Desktop can take a few seconds to wake from its resource saver.
const PING_TIMEOUT_MS = 10_000;

/** `agent` makes the connections, if they use TLS. */
export function connect({ host, tlsFolder }: Endpoint, agent?: Agent): Docker {
  // dockerode fills in from the environment whatever is not given, so every field is given.
  const unset = { host: undefined, port: undefined, ca: undefined, cert: undefined, key: undefined };
  if (host.startsWith('unix://')) return new Docker({ ...unset, protocol: 'http', socketPath: host.slice(7) });

  const url = new URL(host.includes('://') ? host : `tcp://${host}`);
  const remote = { ...unset, host: url.hostname };
  if (url.protocol === 'ssh:') {
    const sshOptions = { agent: process.env.SSH_AUTH_SOCK };
    return new Docker({
      ...remote,
      protocol: 'ssh',
      port: url.port || 22,
      username: url.username || userInfo().username,
      sshOptions,
    });
  }
  if (!tlsFolder) return new Docker({ ...remote, protocol: 'http', port: url.port || 2375 });
  const [ca, cert, key] = ['ca', 'cert', 'key'].map((name) => readFileSync(join(tlsFolder, `${name}.pem`)));
  return new Docker({
    ...remote,
    protocol: 'https',
    port: url.port || 2376,
    ca,
    cert,
    key,
    agent,
  } as Docker.DockerOptions);
}

/** The environment in which the `docker` client talks to this endpoint and no other. */
export function clientEnvironment({ host, tlsFolder }: Endpoint): Record<string, string> {
  const inherited = Object.entries(process.env).filter(
    (entry): entry is [string, string] => entry[1] !== undefined && !entry[0].startsWith('DOCKER_'),
  );
  const tls: Record<string, string> = tlsFolder ? { DOCKER_TLS_VERIFY: '1', DOCKER_CERT_PATH: tlsFolder } : {};
  return { ...Object.fromEntries(inherited), ...tls, DOCKER_HOST: host, DOCKER_CLI_HINTS: 'false' };
}

/** Why the engine does not answer, or undefined if it does. */
export async function pingFailure(endpoint: Endpoint): Promise<string | undefined> {
  try {
    await connect(endpoint).listContainers({ limit: 1, abortSignal: AbortSignal.timeout(PING_TIMEOUT_MS) });
    return undefined;
  } catch (error) {
    if (codeOf(error) === 'EACCES') return 'permission denied; add yourself to the docker group and log in again';
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ECONNREFUSED') return 'nothing is listening there';
    return messageOf(error);
  }
}

/** Whether an engine that uses TLS answers a client with no certificate. */
export function acceptsAnonymousClients({ host, tlsFolder = '' }: Endpoint): Promise<boolean> {
  const { hostname, port } = new URL(host);
  const options = {
    ca: readFileSync(join(tlsFolder, 'ca.pem')),
    agent: false,
    signal: AbortSignal.timeout(PING_TIMEOUT_MS),
  };
  return new Promise((resolve) => {
    get(`https://${hostname}:${port || '2376'}/_ping`, options, (response) => {
      resolve(response.resume().statusCode === 200);
    }).on('error', () => {
      resolve(false);
    });
  });
}

/** The places where the user's engine may be, in the order that the `docker` client prefers them. */
export async function userEndpoints(): Promise<Endpoint[]> {
  const { DOCKER_HOST, DOCKER_TLS_VERIFY, DOCKER_CERT_PATH, XDG_RUNTIME_DIR } = process.env;
  if (DOCKER_HOST) {
    return [
      {
        host: DOCKER_HOST,
        tlsFolder: DOCKER_TLS_VERIFY ? (DOCKER_CERT_PATH ?? join(homedir(), '.docker')) : undefined,
      },
    ];
  }
  const sockets = [
    '/var/run/docker.sock',
    ...(XDG_RUNTIME_DIR ? [join(XDG_RUNTIME_DIR, 'docker.sock')] : []),
    ...['.docker/run', '.docker/desktop', '.colima/default'].map((folder) => join(homedir(), folder, 'docker.sock')),
  ];
  const usual = sockets.filter((path) => existsSync(path)).map((path) => ({ host: `unix://${path}` }));
  const context = await currentContext();
  return context ? [context, ...usual.filter(({ host }) => host !== context.host)] : usual;
}

const contextSchema = z.object({
  Name: z.string(),
  Endpoints: z.object({ docker: z.object({ Host: z.string() }) }),
  Storage: z.object({ TLSPath: z.string() }),
});

async function currentContext(): Promise<Endpoint | undefined> {
  if (!findProgram('docker')) return undefined;
  try {
    const context = contextSchema.parse(
      JSON.parse(await runOnHost('docker', ['context', 'inspect', '--format', '{{json .}}'])),
    );
    if (context.Name === 'default') return undefined;
    const tlsFolder = join(context.Storage.TLSPath, 'docker');
    return { host: context.Endpoints.docker.Host, tlsFolder: existsSync(tlsFolder) ? tlsFolder : undefined };
  } catch {
    // A client that is too old or too broken to name its context leaves the usual sockets.
    return undefined;
  }
}
