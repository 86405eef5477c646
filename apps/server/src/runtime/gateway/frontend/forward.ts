import { once } from 'node:events';
import { connect, type ClientHttp2Session, type IncomingHttpHeaders } from 'node:http2';
import { addAbortSignal, type Duplex } from 'node:stream';
import protobuf from 'protobufjs';
import { timeLimit } from '../../../common/time-limit.ts';

// The fields of BuildKit's frontend API that we use. Those typed `bytes` are messages that are passed on unread.
const { root } = protobuf.parse(`syntax = "proto3";
  message Inputs { map<string, bytes> definitions = 1; }
  message Solve {
    string frontend = 2; map<string, string> options = 3; bool allowResultReturn = 5; bool allowResultArrayRef = 6;
    map<string, bytes> inputs = 13;
  }
  message Solved { bytes result = 3; }
  message Return { bytes result = 1; bytes error = 2; }
  message Status { int32 code = 1; string message = 2; }`);

// A gRPC message follows one byte of flags and four of length.
const PREFIX_BYTES = 5;
// A result holds the plan of a build, and not its files.
const MAX_MESSAGE_BYTES = 4 * 1024 * 1024;
const MAX_ENVIRONMENT_BYTES = 256 * 1024;
// The frontend only plans the build, but that can include cloning a context.
const MAX_MS = 15 * 60_000;

const encode = (type: string, fields: object): Uint8Array => root.lookupType(type).encode(fields).finish();
function decode(name: string, bytes: Buffer): Record<string, unknown> {
  const type = root.lookupType(name);
  return type.toObject(type.decode(bytes));
}

/**
 * Does the work of the substitute image of image.ts: it asks the learner's BuildKit to build with its built-in Dockerfile
 * frontend, and returns that result or error unchanged. BuildKit's options have `cmdline` by now, which tells the
 * built-in frontend to pass over the `# syntax` line.
 */
export async function forwardToBuiltInFrontend(stream: Duplex): Promise<void> {
  addAbortSignal(timeLimit(MAX_MS), stream);
  const options = optionsIn(await readLine(stream));
  const session = connect('http://buildkit', { createConnection: () => stream }).on('error', () => undefined);
  try {
    const inputs = decode('Inputs', (await call(session, 'Inputs', new Uint8Array())).message).definitions;
    const request = { frontend: 'dockerfile.v0', options, inputs, allowResultReturn: true, allowResultArrayRef: true };
    const { message, error } = await call(session, 'Solve', encode('Solve', request));
    await call(session, 'Return', encode('Return', error ? { error } : decode('Solved', message)));
  } finally {
    // First the stream, so that BuildKit gets no goodbye. It would take that for a failure, and kill the frontend.
    await new Promise((resolve) => stream.end(resolve));
    session.destroy();
  }
}

async function readLine(stream: Duplex): Promise<string> {
  let read = Buffer.alloc(0);
  for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
    read = Buffer.concat([read, chunk as Buffer]);
    const end = read.indexOf('\n');
    if (end >= 0) {
      stream.unshift(read.subarray(end + 1));
      return read.toString('latin1', 0, end);
    }
    if (read.length > MAX_ENVIRONMENT_BYTES) break;
  }
  throw new Error('the frontend sent no environment');
}

function optionsIn(environment: string): Record<string, string> {
  const variables = Buffer.from(environment, 'base64').toString().split('\0');
  const options = variables.map((variable) => /^BUILDKIT_FRONTEND_OPT_\d+=([^=]*)=(.*)$/s.exec(variable) ?? []);
  return Object.fromEntries(options.flatMap(([, key, value = '']) => (key === undefined ? [] : [[key, value]])));
}

/** `error` is an encoded google.rpc.Status, whose details hold the place in the Dockerfile. */
async function call(
  session: ClientHttp2Session,
  method: string,
  request: Uint8Array,
): Promise<{ message: Buffer; error?: Uint8Array }> {
  const prefix = Buffer.alloc(PREFIX_BYTES);
  prefix.writeUInt32BE(request.length, 1);
  const path = `/moby.buildkit.v1.frontend.LLBBridge/${method}`;
  const stream = session.request({
    ':method': 'POST',
    ':path': path,
    'content-type': 'application/grpc',
    te: 'trailers',
  });
  // A call that fails at once has its status in the headers.
  const fields: IncomingHttpHeaders = {};
  for (const event of ['response', 'trailers']) stream.on(event, (more: object) => Object.assign(fields, more));
  const chunks: Buffer[] = [];
  let bytes = 0;
  stream.on('data', (chunk: Buffer) => {
    if ((bytes += chunk.length) > MAX_MESSAGE_BYTES) stream.destroy(new Error("BuildKit's answer is too large"));
    else chunks.push(chunk);
  });
  await once(stream.end(Buffer.concat([prefix, request])), 'close');

  const message = Buffer.concat(chunks).subarray(PREFIX_BYTES);
  const { 'grpc-status': status, 'grpc-message': text = '', 'grpc-status-details-bin': details } = fields;
  if (status === undefined) throw new Error('BuildKit broke off');
  if (status === '0') return { message };
  const error = details
    ? Buffer.from(String(details), 'base64')
    : encode('Status', { code: Number(status), message: decodeURIComponent(String(text)) });
  return { message, error };
}
