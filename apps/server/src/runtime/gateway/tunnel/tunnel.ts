import type { Duplex } from 'node:stream';
import { decodeFrames, encodeFrame, KIND, MAX_STREAMS, WINDOW_BYTES } from './frames.ts';
import { TunnelStream } from './stream.ts';

export interface Target {
  address: string;
  port: number;
}

/** Answers one sandbox's traffic. A connection whose promise is rejected is reset, and such a query is dropped. */
export interface TunnelHandler {
  connection(stream: Duplex, target: Target): Promise<void>;
  query(packet: Buffer): Promise<Buffer>;
}

// Further queries are dropped, as by any busy name server, and their askers try again.
const MAX_PENDING_QUERIES = 64;
// Twice what all windows allow. More than this waiting means that the sandbox's side has stopped reading.
const MAX_BACKLOG_BYTES = 2 * MAX_STREAMS * WINDOW_BYTES;

/** Serves a tunnel until it ends. It is rejected if the sandbox, whose bytes are untrusted, breaks the protocol. */
export async function serveTunnel(wire: Duplex, handler: TunnelHandler, onReady: () => void): Promise<void> {
  const streams = new Map<number, TunnelStream>();
  let pendingQueries = 0;

  function send(kind: number, id: number, payload?: Buffer): void {
    if (wire.writableLength > MAX_BACKLOG_BYTES) wire.destroy(new Error('the sandbox has stopped reading'));
    if (wire.writable) wire.write(encodeFrame(kind, id, payload));
  }

  function open(id: number, target: Buffer): void {
    if (streams.has(id) || streams.size >= MAX_STREAMS) throw new Error('the sandbox opened a stream out of turn');
    const stream = new TunnelStream((kind, payload) => {
      if (kind === KIND.close) streams.delete(id);
      send(kind, id, payload);
    });
    streams.set(id, stream);
    stream.on('error', () => undefined);
    handler
      .connection(stream, { address: target.subarray(0, 4).join('.'), port: target.readUInt16BE(4) })
      .catch(() => stream.destroy());
  }

  async function answer(id: number, query: Buffer): Promise<void> {
    pendingQueries++;
    const packet = await handler.query(query).catch(() => undefined);
    pendingQueries--;
    if (packet) send(KIND.dns, id, packet);
  }

  try {
    for await (const { kind, id, payload } of decodeFrames(wire)) {
      // Frames for a stream that we have just closed can still be on their way.
      const stream = streams.get(id);
      if (kind === KIND.ready) onReady();
      else if (kind === KIND.open) open(id, payload);
      else if (kind === KIND.data) stream?.takeData(payload);
      else if (kind === KIND.end) stream?.takeEnd();
      else if (kind === KIND.close) stream?.destroy();
      else if (kind === KIND.credit) stream?.takeCredit(payload.readUInt32BE());
      else if (kind !== KIND.dns) throw new Error('the sandbox sent an unknown kind of frame');
      else if (pendingQueries < MAX_PENDING_QUERIES) void answer(id, payload);
    }
  } finally {
    wire.destroy();
    for (const stream of streams.values()) stream.destroy();
  }
}
