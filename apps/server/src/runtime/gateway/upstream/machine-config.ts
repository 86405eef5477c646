import type Docker from 'dockerode';
import { z } from 'zod';
import type { Settings } from '../../../common/settings/schema.ts';
import { timeLimit } from '../../../common/time-limit.ts';
import { debianMirror } from '../../engine/distribution.ts';
import { runOnHost } from '../../engine/host-command.ts';

export const SETTING_OF = {
  registry: 'upstreamRegistry',
  apt: 'upstreamApt',
  'apt-security': 'upstreamAptSecurity',
  pip: 'upstreamPip',
  npm: 'upstreamNpm',
} as const;

export type UpstreamKind = keyof typeof SETTING_OF;

// A learner's client is waiting, and pip gives up after 15 seconds.
const ASK_TIMEOUT_MS = 10_000;

const engineInfoSchema = z.object({
  IndexServerAddress: z.string(),
  RegistryConfig: z.object({ Mirrors: z.array(z.string()).nullish() }).nullish(),
});

export interface Machine {
  settings: Settings;
  docker: Pick<Docker, 'info'>;
  clientDefault: (kind: UpstreamKind) => Promise<string | undefined>;
}

/**
 * The address in the settings, or else the one that this machine's own client uses, or else the one that such a client
 * comes with. It may hold a password.
 */
export async function upstreamAddress(
  kind: UpstreamKind,
  { settings, docker, clientDefault }: Machine,
  stop: AbortSignal,
): Promise<URL | undefined> {
  const signal = timeLimit(ASK_TIMEOUT_MS, stop);
  const ask = {
    registry: () => engineRegistry(docker),
    apt: () => debianMirror(signal),
    // A mirror has the security archive beside the main one.
    'apt-security': async () =>
      settings.upstreamApt?.replace(/\/*$/, '-security') ?? debianMirror(signal, 'Debian-Security'),
    pip: () => pipIndex(signal),
    npm: () => runOnHost('npm', ['config', 'get', 'registry'], signal),
  }[kind];
  const own = settings[SETTING_OF[kind]] ?? (await ask().catch(() => undefined));
  // A client that was only slow must not cost the machine its own mirror.
  const address = (own ?? (signal.aborted ? undefined : await clientDefault(kind)))?.trim() ?? '';
  return /^https?:/.test(address) && URL.canParse(address) ? new URL(address.replace(/\/*$/, '/')) : undefined;
}

async function engineRegistry(docker: Pick<Docker, 'info'>): Promise<string> {
  const { IndexServerAddress, RegistryConfig } = engineInfoSchema.parse(await docker.info());
  return RegistryConfig?.Mirrors?.[0] ?? new URL(IndexServerAddress).origin;
}

async function pipIndex(signal: AbortSignal): Promise<string | undefined> {
  if (process.env.PIP_INDEX_URL) return process.env.PIP_INDEX_URL;
  const pip = (...args: string[]): Promise<string> => runOnHost('python3', ['-I', '-m', 'pip', ...args], signal);
  const configured = /^(?:global|install)\.index-url='(.+)'$/m.exec(await pip('config', 'list'))?.[1];
  // pip names its built-in index only in its help, where a line can break at any space.
  return configured ?? /--index-url <url>[^(]*\(default\s+(\S+?)\)/.exec(await pip('install', '--help'))?.[1];
}
