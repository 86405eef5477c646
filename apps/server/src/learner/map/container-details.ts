import { Readable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { z } from 'zod';
import type { ContainerDetails } from '#protocol/engine-map';
import { SlipwayError, unlessMissing } from '../../common/errors.ts';
import { readFrames } from '../../runtime/sandbox/frames.ts';
import type { LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';

// A glance. The page shows the command that prints the rest.
const LOG_LINES = 100;
const MAX_LOG_CHARACTERS = 32 * 1024;

export async function readContainerDetails({ api }: LearnerEngine, id: string): Promise<ContainerDetails> {
  const container = api.getContainer(id);
  const found = await unlessMissing(container.inspect());
  if (!found) throw new SlipwayError('That container has been removed.', 'not-found');

  const logs = await container
    .logs({ stdout: true, stderr: true, tail: LOG_LINES })
    .then((output) => textOf(output, found.Config.Tty))
    // Its log driver keeps nothing, or its last lines are longer than we read.
    .catch(() => null);
  return {
    command: [found.Path, ...found.Args],
    environment: z.array(z.string()).nullish().parse(found.Config.Env) ?? [],
    labels: found.Config.Labels,
    restartPolicy: found.HostConfig.RestartPolicy?.Name ?? '',
    error: found.State.Error,
    logs,
  };
}

async function textOf(output: unknown, fromTerminal: boolean): Promise<string> {
  // dockerode parses any answer that happens to be JSON, and a container with a terminal can print just that.
  let bytes = Buffer.isBuffer(output) ? output : Buffer.from(output === '' ? '' : JSON.stringify(output));
  if (!fromTerminal) {
    const pieces: Buffer[] = [];
    for await (const frame of readFrames(Readable.from([bytes]))) pieces.push(frame.bytes);
    bytes = Buffer.concat(pieces);
  }
  return stripVTControlCharacters(bytes.toString().slice(-MAX_LOG_CHARACTERS)).replaceAll('\r', '');
}
