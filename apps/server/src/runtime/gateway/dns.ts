import dnsPacket from 'dns-packet';
import { codeOf } from '../../common/errors.ts';
import { GATEWAY_ADDRESS, GATEWAY_NAME } from './address.ts';

const CODE = { ok: 0, serverFailure: 2, noSuchName: 3 } as const;
const TTL_SECONDS = 60;
// More would not fit in the 512 bytes that every client takes.
const MAX_ADDRESSES = 4;

/** Knows the gateway's name, and asks `resolve` for the IPv4 addresses of others. Sandboxes have no IPv6. */
export async function answerQuery(packet: Buffer, resolve: (name: string) => Promise<string[]>): Promise<Buffer> {
  const { id, questions: [question] = [] } = dnsPacket.decode(packet);
  if (!question) throw new Error('a DNS query has no question');

  let addresses: string[] = [];
  let code: number;
  try {
    const name = question.name.toLowerCase();
    addresses = name === GATEWAY_NAME ? [GATEWAY_ADDRESS] : await resolve(name);
    code = addresses.length > 0 ? CODE.ok : CODE.noSuchName;
  } catch (error) {
    code = ['ENOTFOUND', 'ENODATA'].includes(codeOf(error) ?? '') ? CODE.noSuchName : CODE.serverFailure;
  }

  return dnsPacket.encode({
    type: 'response',
    id,
    flags: dnsPacket.RECURSION_DESIRED | dnsPacket.RECURSION_AVAILABLE | code,
    questions: [question],
    answers: addresses
      .slice(0, question.type === 'A' ? MAX_ADDRESSES : 0)
      .map((data) => ({ type: 'A', name: question.name, ttl: TTL_SECONDS, data })),
  });
}
