import { Duplex } from 'node:stream';
import { TLSSocket } from 'node:tls';

// A greeting is one record: five bytes that end with its length, and at most 16 kB.
const HEADER_BYTES = 5;
const HANDSHAKE = 0x16;

/** The host that a TLS client asks for, if it names one. The stream is left with all its bytes unread. */
export async function readServerName(stream: Duplex): Promise<string | undefined> {
  let greeting = Buffer.alloc(0);
  for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
    greeting = Buffer.concat([greeting, chunk as Buffer]);
    if (greeting[0] !== HANDSHAKE) return undefined;
    if (greeting.length < HEADER_BYTES || greeting.length < HEADER_BYTES + greeting.readUInt16BE(3)) continue;
    stream.unshift(greeting);
    return nameIn(greeting);
  }
  return undefined;
}

/** Lets OpenSSL read a copy of the greeting, and stops it before it answers. */
function nameIn(greeting: Buffer): Promise<string | undefined> {
  return new Promise((resolve) => {
    const copy = new Duplex({
      read: () => undefined,
      write: (_bytes, _encoding, done) => {
        done();
      },
    });
    const end = (name?: string): void => {
      resolve(name);
      setImmediate(() => reader.destroy());
    };
    const reader = new TLSSocket(copy, { isServer: true, SNICallback: end });
    for (const event of ['error', '_tlsError', 'end', 'close']) {
      reader.on(event, () => {
        end();
      });
    }
    reader.resume();
    copy.push(greeting);
    copy.push(null);
  });
}
