import { Readable } from 'node:stream';
import { statusOf } from '../../../common/errors.ts';
import { readFrames } from '../../../runtime/sandbox/frames.ts';
import type { Container, Inspection } from '../inspection.ts';

// A lesson's programs say what matters in far fewer.
const MAX_LINES = 300;
// A line can be of any length, and patterns are run over all that is kept.
const MAX_CHARACTERS = 64 * 1024;

/** The end of a container's log, both streams together. It is empty if the log driver keeps none. */
export async function readLogs({ engine }: Inspection, { Id, Config }: Container): Promise<string> {
  let body: unknown;
  try {
    body = await engine.api.getContainer(encodeURIComponent(Id)).logs({ stdout: true, stderr: true, tail: MAX_LINES });
  } catch (error) {
    // Gone, being removed, or with a driver that cannot be read.
    if ([404, 409, 501].includes(statusOf(error) ?? 0)) return '';
    throw error;
  }
  // dockerode parses an answer that happens to be JSON.
  if (!Buffer.isBuffer(body)) return (typeof body === 'string' ? body : JSON.stringify(body)).slice(-MAX_CHARACTERS);
  const text = Config.Tty ? body.toString().replaceAll('\r', '') : await textOf(Readable.from([body]));
  return text.slice(-MAX_CHARACTERS);
}

async function textOf(frames: Readable): Promise<string> {
  const parts: Buffer[] = [];
  for await (const { bytes } of readFrames(frames)) parts.push(bytes);
  return Buffer.concat(parts).toString();
}
