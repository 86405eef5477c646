import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:http2';
import type { Duplex } from 'node:stream';
import protobuf from 'protobufjs';
import { z } from 'zod';
import { QUICK_TIMEOUT_MS } from '../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { SandboxAgent } from '../../runtime/sandbox/http-agent.ts';

// The engine's REST API says nothing of past builds. BuildKit's gRPC API does, and these are the fields that we read.
const { root } = protobuf.parse(`syntax = "proto3";
  message Request { bool earlyExit = 3; }
  message Event { Build build = 2; }
  message Build { Time started = 6; Result result = 10; }
  message Result { Descriptor image = 1; }
  message Descriptor { string digest = 2; }
  message Time { int64 seconds = 1; int32 nanos = 2; }`);
const METHOD = '/moby.buildkit.v1.Control/ListenBuildHistory';

const eventSchema = z.object({
  build: z.object({
    started: z.object({ seconds: z.number(), nanos: z.number().default(0) }),
    result: z.object({ image: z.object({ digest: z.string() }) }),
  }),
});

// A record takes a few kilobytes.
const MAX_HISTORY_BYTES = 2 * 1024 * 1024;
// A gRPC message follows one byte of flags and four of length.
const PREFIX_BYTES = 5;

/** When the last BuildKit build that gave this image began, by the engine's clock. */
export async function lastBuildStartMs(sandbox: Sandbox, imageId: string): Promise<number | undefined> {
  const Event = root.lookupType('Event');
  let latest: number | undefined;
  let rest = await listBuilds(sandbox);
  while (rest.length >= PREFIX_BYTES) {
    const end = PREFIX_BYTES + rest.readUInt32BE(1);
    const build = eventSchema.safeParse(
      Event.toObject(Event.decode(rest.subarray(PREFIX_BYTES, end)), { longs: Number }),
    ).data?.build;
    if (build?.result.image.digest === imageId) {
      latest = Math.max(latest ?? 0, build.started.seconds * 1000 + build.started.nanos / 1e6);
    }
    rest = rest.subarray(end);
  }
  return latest;
}

async function listBuilds(sandbox: Sandbox): Promise<Buffer> {
  const signal = AbortSignal.timeout(QUICK_TIMEOUT_MS);
  const headers = { connection: 'Upgrade', upgrade: 'h2c' };
  const upgrade = request('http://sandbox.invalid/grpc', {
    method: 'POST',
    headers,
    signal,
    agent: new SandboxAgent(sandbox, 'engine'),
  });
  const [, socket, head] = (await once(upgrade.end(), 'upgrade', { signal })) as [unknown, Duplex, Buffer];
  socket.unshift(head);

  // The session's errors reach its one stream too, and are met there.
  const session = connect('http://sandbox.invalid', { createConnection: () => socket }).on('error', () => undefined);
  try {
    const message = root.lookupType('Request').encode({ earlyExit: true }).finish();
    const call = session.request(
      { ':method': 'POST', ':path': METHOD, 'content-type': 'application/grpc', te: 'trailers' },
      { signal },
    );
    call.end(Buffer.from([0, 0, 0, 0, message.length, ...message]));

    let history = Buffer.alloc(0);
    for await (const chunk of call as AsyncIterable<Buffer>) {
      history = Buffer.concat([history, chunk]);
      if (history.length > MAX_HISTORY_BYTES) throw new Error('the build history is too long');
    }
    return history;
  } finally {
    session.destroy();
    socket.destroy();
  }
}
