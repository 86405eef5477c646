import type { AddressInfo } from 'node:net';
import { codeOf, messageOf, SlipwayError } from '../common/errors.ts';
import type { Settings } from '../common/settings/schema.ts';
import type { App } from './route-types.ts';

/** Starts listening, and returns the address to open. */
export async function listen(app: App, { host, port }: Pick<Settings, 'host' | 'port'>): Promise<string> {
  try {
    await app.listen({ host, port });
  } catch (error) {
    const unknownAddress = `${host} is not an address of this machine. Use --host 127.0.0.1, or --host 0.0.0.0 for all of them.`;
    const reasons: Record<string, string> = {
      EADDRINUSE: `Port ${String(port)} is already in use on ${host}. Stop what is using it, or choose another with --port.`,
      EACCES: `You have no permission to listen on port ${String(port)}. Choose one above 1023 with --port.`,
      EADDRNOTAVAIL: unknownAddress,
      ENOTFOUND: unknownAddress,
      EAI_AGAIN: unknownAddress,
    };
    throw new SlipwayError(
      reasons[codeOf(error) ?? ''] ?? `Cannot listen on ${host}:${String(port)}: ${messageOf(error)}`,
    );
  }
  const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return `http://${name}:${String((app.server.address() as AddressInfo).port)}`;
}
