import { networkInterfaces } from 'node:os';
import ipaddr from 'ipaddr.js';
import type { Settings } from './schema.ts';

export function isLoopback(host: string): boolean {
  const bare = host.replace(/^\[|\]$/g, '');
  return bare === 'localhost' || (ipaddr.isValid(bare) && ipaddr.process(bare).range() === 'loopback');
}

/** This machine's address on its own network. Bridges for containers and virtual machines lead to nobody's laptop. */
function networkAddress(): string | undefined {
  return Object.entries(networkInterfaces())
    .filter(([name]) => !/^(docker|br-|veth|virbr|vmnet|vboxnet|bridge|utun|tun)/.test(name))
    .flatMap(([, addresses]) => addresses ?? [])
    .find(({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'))
    ?.address;
}

/**
 * The origin to give to other people, for someone who has opened Slipway at `seen`. An instructor at `localhost` must
 * not project a link to `localhost`.
 */
export function sharedOrigin(
  { publicUrl, host }: Pick<Settings, 'publicUrl' | 'host'>,
  seen: string,
  ownAddress = networkAddress,
): string {
  const url = new URL(publicUrl ?? seen);
  if (publicUrl === undefined && isLoopback(url.hostname) && ['0.0.0.0', '::'].includes(host))
    url.hostname = ownAddress() ?? url.hostname;
  return url.origin;
}
