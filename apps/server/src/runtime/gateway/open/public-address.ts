import { isIP } from 'node:net';
import { networkInterfaces } from 'node:os';
import ipaddr from 'ipaddr.js';

// All public IPv6 is in here. That leaves out the forms that wrap an IPv4 address, whatever ipaddr.js calls them.
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
// A public address by its number, at which Azure's machines find their own host.
const AZURE_HOST = '168.63.129.16';

/** Whether a learner's traffic may go to an address. Only an address in its usual spelling can pass. */
export function isPublicAddress(text: string, ownAddresses: string[]): boolean {
  if (isIP(text) === 0 || text.includes('%') || (text.includes(':') && text.includes('.'))) return false;
  const address = ipaddr.parse(text);
  if (address.range() !== 'unicast' || (address.kind() === 'ipv6' && !address.match(GLOBAL_IPV6))) return false;
  return [...ownAddresses, AZURE_HOST].every((own) => ipaddr.parse(own).toString() !== address.toString());
}

/** Read each time, because a laptop's addresses change. */
export function ownAddresses(): string[] {
  return Object.values(networkInterfaces()).flatMap((entries = []) => entries.map(({ address }) => address));
}
