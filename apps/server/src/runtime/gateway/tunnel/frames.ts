/**
 * The frames between Slipway and sandbox-images/sandbox/outer/tunnel: a kind (1 byte), an id (4), a length (4), and a
 * payload. Only the sandbox opens streams.
 */
export const KIND = {
  /** The sandbox's side is listening. */
  ready: 0,
  /** A new connection, with the IPv4 address and the port that it was made to. */
  open: 1,
  data: 2,
  /** The sender has no more data for the stream. */
  end: 3,
  /** The stream is over. Unless an `end` came first, it was broken off. */
  close: 4,
  /** The sender has passed on this many bytes, and takes as many more. */
  credit: 5,
  /** A DNS query, or the answer that has its id. */
  dns: 6,
} as const;

const HEADER_BYTES = 9;
export const MAX_PAYLOAD_BYTES = 64 * 1024;
/** Unacknowledged bytes of one stream, each way. A stream that nobody reads holds this much and delays no other. */
export const WINDOW_BYTES = 256 * 1024;
/** npm opens 15 connections, and a pull a few. With the window, this keeps one sandbox's buffers to 16 MB each way. */
export const MAX_STREAMS = 64;

export interface TunnelFrame {
  kind: number;
  id: number;
  payload: Buffer;
}

export function encodeFrame(kind: number, id: number, payload: Buffer = Buffer.alloc(0)): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt8(kind, 0);
  header.writeUInt32BE(id, 1);
  header.writeUInt32BE(payload.length, 5);
  return Buffer.concat([header, payload]);
}

export async function* decodeFrames(source: AsyncIterable<Buffer>): AsyncGenerator<TunnelFrame> {
  let unread = Buffer.alloc(0);
  for await (const chunk of source) {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= HEADER_BYTES) {
      const length = unread.readUInt32BE(5);
      if (length > MAX_PAYLOAD_BYTES) throw new Error('the sandbox sent a frame that is too long');
      const end = HEADER_BYTES + length;
      if (unread.length < end) break;
      // A copy, so that a few waiting bytes do not keep the whole chunk in memory.
      const payload = Buffer.from(unread.subarray(HEADER_BYTES, end));
      yield { kind: unread.readUInt8(0), id: unread.readUInt32BE(1), payload };
      unread = unread.subarray(end);
    }
  }
}
