import { isIPv6 } from 'node:net';
import type { Settings } from '../common/settings/schema.ts';

/** Where other servers reach this one. One that listens on every address gives that by which it reaches the database. */
export function peerUrlOf(
  { peerUrl, host }: Pick<Settings, 'peerUrl' | 'host'>,
  towardsDatabase: string | undefined,
  port: number,
): string {
  const address = ['0.0.0.0', '::'].includes(host) ? (towardsDatabase ?? '127.0.0.1') : host;
  return peerUrl ?? `http://${isIPv6(address) ? `[${address}]` : address}:${String(port)}`;
}
